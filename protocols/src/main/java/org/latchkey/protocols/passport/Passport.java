package org.latchkey.protocols.passport;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.latchkey.protocols.Bytes;

/**
 * A document's values, normalised. It prints none of them: number and dates open the chip.
 *
 * @param digest the same whichever of the document's files are sent, and new with each renewal
 * @param documentCode begins with P for a passport; identity cards and permits have other letters
 * @param issuingState ISO 3166 alpha-2, or one of XK, EU, UN and, for specimens, UT
 * @param expiryDate the last day on which the document is valid
 * @param name as the machine-readable zone has it: in capitals from A to Z
 * @param nameMayBeCut whether the name fills its field, and so may have been shortened
 * @param birthDate in ISO 8601, as far as the state knows it: 1974-08-12, 1974-08 or 1974
 * @param sex "female" or "male", as in OpenID Connect; empty if unspecified
 * @param nationality like the issuing state, or ICAO's three letters where they name no country:
 *     XXA for the stateless, XXB and XXC for refugees, and so on
 * @param details if DG11 was sent and could be read
 */
public record Passport(
    Bytes digest,
    String documentCode,
    String documentNumber,
    String issuingState,
    LocalDate expiryDate,
    Name name,
    boolean nameMayBeCut,
    Optional<String> birthDate,
    Optional<String> sex,
    String nationality,
    Optional<PersonalDetails> details) {

  /** What the files say, true or not. */
  static Passport read(SecurityObject signed, ChipFiles files, Instant now) throws CheckFailed {
    Mrz mrz = Mrz.read(files.requiredGroup(1));
    Optional<PersonalDetails> details = files.group(11).flatMap(PersonalDetails::read);
    return new Passport(
        signed.documentDigest(),
        mrz.documentCode(),
        mrz.documentNumber(),
        Countries.normalise(mrz.issuingState()),
        mrz.expiryDate(),
        mrz.name(),
        mrz.nameFillsItsField(),
        Dates.birth(mrz.birthDate(), details.flatMap(PersonalDetails::birthDate), now),
        switch (mrz.sex()) {
          case 'F' -> Optional.of("female");
          case 'M' -> Optional.of("male");
          default -> Optional.empty();
        },
        Countries.normalise(mrz.nationality()),
        details);
  }

  /** Otherwise any trusted state could issue the passports of every other. */
  void checkIssuedBy(List<Certificate> authorities) throws CheckFailed {
    if (authorities.stream()
        .flatMap(authority -> authority.country().stream())
        .map(Countries::ofAuthority)
        .noneMatch(issuingState::equals)) {
      throw Refusal.STATE_MISMATCH.because(
          "The signer's authority does not belong to the state that the document names");
    }
  }

  void checkExpiry(Instant now) throws CheckFailed {
    if (!now.isBefore(Dates.start(expiryDate.plusDays(1)))) {
      throw Refusal.DOCUMENT_EXPIRED.because("The document has expired");
    }
  }

  @Override
  public String toString() {
    return "Passport[hidden]";
  }
}

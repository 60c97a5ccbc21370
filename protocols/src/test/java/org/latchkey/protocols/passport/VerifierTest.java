package org.latchkey.protocols.passport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.security.KeyPair;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.protocols.Bytes;

class VerifierTest {
  private static final Instant RETIRED = Instant.parse("2025-06-01T00:00:00Z");
  private static final KeyPair RSA = Party.newKeys("RSA", 1024);

  private final Specimen specimen = new Specimen();

  private Passport passport() {
    return specimen.accepted().passport();
  }

  private void assertPossession(Possession possession) {
    assertThat(specimen.accepted().possession()).isEqualTo(possession);
  }

  @Test
  void genuinePassportGivesItsValuesAndPrintsNone() {
    Passport passport = passport();

    assertThat(passport)
        .isEqualTo(
            new Passport(
                passport.digest(),
                "P",
                "X12345678",
                "UT",
                LocalDate.of(2035, 2, 28),
                new Name("SPECIMEN", "ALICE MARIA"),
                false,
                Optional.of("1974-08-12"),
                Optional.of("female"),
                "UT",
                Optional.empty()));
    assertPossession(Possession.PROVED);
    assertThat(specimen.verify() + " " + passport.name() + specimen.files())
        .doesNotContain("X12345678", "ALICE", "1974");
  }

  @Test
  void digestFollowsTheDocumentAndNotWhatIsSent() {
    Bytes digest = passport().digest();

    specimen.withheld = List.of(2);
    specimen.otherCertificates = List.of(Specimen.UTOPIA);
    assertThat(passport().digest()).isEqualTo(digest);

    specimen.groups.put(2, Specimen.text(0x75, "another face"));
    assertThat(passport().digest()).isNotEqualTo(digest);
  }

  @Test
  void chipWithoutAKeyProvesNoPossessionWhateverItAnswers() {
    specimen.groups.remove(15);
    assertPossession(Possession.UNSUPPORTED);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 14, 15})
  void withholdingAGroupDoesNotLowerTheBar(int number) {
    specimen.groups.put(14, Specimen.dg14(3));
    assertPossession(Possession.PROVED);

    specimen.withheld = List.of(number);
    specimen.assertRefused(Refusal.MISSING_DATA_GROUP, "DG" + number + " is missing");
  }

  @Test
  void copyCannotBringItsOwnKey() {
    KeyPair own = Party.newKeys("EC", 256);
    specimen.response = Specimen.answer(own, "SHA256withPLAIN-ECDSA");
    specimen.assertRefused(Refusal.POSSESSION_NOT_PROVED, "not this chip's");

    var groups =
        Map.of(1, Specimen.dg1(Specimen.zone("UTO", "UTO", "740812")), 15, Specimen.dg15(own));
    specimen.assertRefused(
        new ChipFiles(specimen.files().securityObject(), groups), Refusal.HASH_MISMATCH, "DG15");

    specimen.groups.remove(15);
    specimen.assertRefused(
        new ChipFiles(specimen.files().securityObject(), groups),
        Refusal.UNLISTED_DATA_GROUP,
        "DG15");
  }

  @Test
  void answerUsesTheHashThatDg14Names() {
    specimen.groups.put(14, Specimen.dg14(2));
    specimen.assertRefused(Refusal.POSSESSION_NOT_PROVED, "not this chip's");

    specimen.response = Specimen.answer(Specimen.CHIP, "SHA224withPLAIN-ECDSA");
    assertPossession(Possession.PROVED);
  }

  @Test
  void answerByEcdsaNeverUsesSha1() {
    specimen.response = Specimen.answer(Specimen.CHIP, "SHA1withPLAIN-ECDSA");
    specimen.assertRefused(Refusal.POSSESSION_NOT_PROVED, "not this chip's");

    specimen.groups.put(14, Specimen.dg14(1));
    specimen.assertRefused(Refusal.UNSUPPORTED_ALGORITHM, "DG14");
  }

  @Test
  void challengeOfAnotherLengthIsTheCallersMistake() {
    var verifier = new Verifier(specimen.trust);
    assertThatThrownBy(
            () -> verifier.verify(specimen.files(), Bytes.EMPTY, specimen.response, Specimen.NOW))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void documentIsGoodThroughItsLastDay() {
    specimen.now = Instant.parse("2035-02-28T23:59:59Z");
    specimen.accepted();

    specimen.now = specimen.now.plusSeconds(1);
    specimen.assertRefused(Refusal.DOCUMENT_EXPIRED, "expired");
  }

  @Test
  void authorityThatCameWithTheFilesIsNotTrusted() {
    Party impostor = Party.authority("C=UT,O=Specimen,CN=Authority");
    specimen.signer = impostor.signer();
    specimen.otherCertificates = List.of(impostor);
    specimen.assertRefused(Refusal.UNTRUSTED_SIGNER, "no trusted authority");
  }

  @Test
  void signerCannotCertifyAnother() {
    specimen.signer = Specimen.SIGNER.signer();
    specimen.otherCertificates = List.of(Specimen.SIGNER);
    specimen.assertRefused(Refusal.UNTRUSTED_SIGNER, "no trusted authority");
  }

  @Test
  void genuineCertificateDoesNotHelpAnotherKey() {
    specimen.signer = new Party(Specimen.CHIP, Specimen.SIGNER.certificate());
    specimen.assertRefused(Refusal.BAD_SIGNATURE, "EF.SOD");
  }

  @Test
  void retiredSignerCountsOnlyWithASigningTime() {
    specimen.signer = Specimen.UTOPIA.signer(Specimen.SIGNER.keys(), RETIRED);
    specimen.accepted();

    specimen.signedAt = Optional.empty();
    specimen.assertRefused(Refusal.SIGNER_NOT_VALID, "signer's certificate is not valid at 2026");
  }

  @Test
  void signingTimeInTheFutureIsRefused() {
    specimen.signedAt = Optional.of(Specimen.NOW.plus(Duration.ofHours(25)));
    specimen.assertRefused(Refusal.SIGNER_NOT_VALID, "in the future");
  }

  @Test
  void anyValidCertificateOfTheAuthoritysKeyWillDo() {
    String reordered = "CN=AUTHORITY,O=Specimen,C=ut";
    KeyPair keys = Specimen.UTOPIA.keys();
    TrustStore expired = Party.authority(reordered, keys, Party.FROM.plusSeconds(1)).trusted();
    TrustStore otherKey = Party.authority(reordered).trusted();
    specimen.trust = TrustStore.of(List.of(otherKey, expired));
    specimen.assertRefused(Refusal.SIGNER_NOT_VALID, "authority's certificate");

    TrustStore renewed = Party.authority(reordered, keys, Party.UNTIL).trusted();
    specimen.trust = TrustStore.of(List.of(otherKey, expired, renewed));
    specimen.accepted();
  }

  @ParameterizedTest
  @ValueSource(strings = {"2.23.136.1.1.3", "2.23.136.1.1.8", "1.3.6.1.5.5.7.3.1"})
  void keyForAnotherPurposeMakesNoPassports(String purpose) {
    specimen.signer = Specimen.UTOPIA.signer(Party.purpose(purpose));
    specimen.assertRefused(Refusal.SIGNER_NOT_VALID, "not for documents");
  }

  @Test
  void keyForEncryptionMakesNoPassports() throws IOException {
    var usage = new KeyUsage(KeyUsage.keyAgreement);
    specimen.signer = Specimen.UTOPIA.signer(Extension.create(Extension.keyUsage, true, usage));
    specimen.assertRefused(Refusal.SIGNER_NOT_VALID, "not for signatures");
  }

  @ParameterizedTest
  @CsvSource({"DE, D<<, DE", "gb, GBR, GB", "KS, RKS, XK", "EU, EUE, EU", "UN, UNO, UN"})
  void authorityVouchesOnlyForItsOwnState(String country, String state, String normalised) {
    Party authority = Party.authority("C=" + country);
    specimen.trust = authority.trusted();
    specimen.signer = authority.signer();
    specimen.groups.put(1, Specimen.dg1(Specimen.zone(state, "UTO", "740812")));
    assertThat(passport().issuingState()).isEqualTo(normalised);

    specimen.groups.put(1, Specimen.dg1(Specimen.zone("UTO", state, "740812")));
    specimen.assertRefused(Refusal.STATE_MISMATCH, "state");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.3.27.1.1.1", "1.2.528.1.1006.1.20.1", "1.2.840.113549.1.7.1"})
  void statesOwnContentTypeIsAccepted(String type) {
    specimen.contentType = type;
    specimen.accepted();
  }

  @Test
  void messageOfAnotherTypeIsNoPassport() {
    specimen.contentType = "2.23.136.1.1.2";
    specimen.assertRefused(Refusal.MALFORMED, "another type of content");
  }

  @ParameterizedTest
  @ValueSource(strings = {"SHA1withRSA", "SHA512withRSA", "SHA256withRSAandMGF1"})
  void schemeComesFromTheSignerInfo(String scheme) {
    specimen.signer = Specimen.UTOPIA.signer(RSA, Party.UNTIL);
    specimen.scheme = scheme;
    specimen.accepted();
  }

  @Test
  void md5IsRefused() {
    specimen.signer = Specimen.UTOPIA.signer(RSA, Party.UNTIL);
    specimen.scheme = "MD5withRSA";
    specimen.assertRefused(Refusal.UNSUPPORTED_ALGORITHM, "SHA-1 or SHA-2");
  }

  @ParameterizedTest
  @CsvSource({
    "260601, , 2026-06-01",
    "260602, , 1926-06-02",
    "000229, , 2000-02-29",
    "200101, 19200101, 1920-01-01",
    "200101, 19200102, 2020-01-01",
    "200101, 18200101, 2020-01-01",
    "7408<<, , 1974-08",
    "74<<<<, , 1974",
    "740000, , 1974",
    "74<<12, , 1974",
    "26<<<<, , 2026",
    "<<<<<<, , "
  })
  void birthDateGetsItsCentury(String field, @Nullable String full, @Nullable String expected) {
    specimen.groups.put(1, Specimen.dg1(Specimen.zone("UTO", "UTO", field)));
    if (full != null) {
      specimen.groups.put(11, Specimen.dg11(Specimen.text(0x5F2B, full)));
    }
    assertThat(passport().birthDate()).isEqualTo(Optional.ofNullable(expected));
  }

  @ParameterizedTest
  @ValueSource(strings = {"741301", "740229", "7413<<", "7A0812", "7<0812"})
  void impossibleBirthDateIsRefused(String field) {
    specimen.groups.put(1, Specimen.dg1(Specimen.zone("UTO", "UTO", field)));
    specimen.assertRefused(Refusal.MALFORMED, "impossible birth date");
  }

  @ParameterizedTest
  @CsvSource({"CYP, CY", "D<<, DE", "GBN, GB", "RKS, XK", "XXA, XXA", "XXB, XXB"})
  void nationalityHasTwoLettersIfItIsACountry(String code, String expected) {
    specimen.groups.put(1, Specimen.dg1(Specimen.zone("UTO", code, "740812")));
    assertThat(passport().nationality()).isEqualTo(expected);
  }

  @Test
  void detailsAreCleanedAndWhatIsNotTextIsLeftOut() {
    specimen.groups.put(
        11,
        Specimen.dg11(
            Specimen.text(0x5F0E, "Mu\u0308ller\u202E<<Alice\r\nΜαρία<"),
            Specimen.text(0x5F0F, "SPECIMEN<<ALICE"),
            Specimen.text(0x5F42, "<1 MAIN ST<<TOWN<"),
            Specimen.text(0x5F7E, "unknown"),
            Specimen.tlv(0x5F13, new byte[] {'B', (byte) 0xE4})));

    PersonalDetails details = passport().details().orElseThrow();
    assertThat(details.name()).contains(new Name("Müller", "Alice Μαρία"));
    assertThat(details.otherNames()).containsExactly(new Name("SPECIMEN", "ALICE"));
    assertThat(details.address()).containsExactly("1 MAIN ST", "TOWN");
    assertThat(details.profession()).isEmpty();
    assertThat(details.toString()).doesNotContain("TOWN");
  }

  @Test
  void unreadableDg11CostsOnlyItsOwnValues() {
    specimen.groups.put(11, Specimen.tlv(0x6B, new byte[] {0x5F}));
    assertThat(passport().details()).isEmpty();
  }
}

package org.latchkey.protocols.passport;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.latchkey.protocols.Bytes;

/**
 * DG11: what a state may add about the holder, in any script. A sender can withhold it.
 *
 * @param name in full, and with its accents
 * @param birthDate as DG11 has it, even if it contradicts {@link Passport#birthDate}
 * @param placeOfBirth its parts, such as town and region
 * @param address its lines
 */
public record PersonalDetails(
    Optional<Name> name,
    List<Name> otherNames,
    Optional<String> personalNumber,
    Optional<LocalDate> birthDate,
    List<String> placeOfBirth,
    List<String> address,
    Optional<String> telephone,
    Optional<String> profession) {
  private static final int FULL_NAME = 0x5F0E;
  private static final int OTHER_NAMES = 0xA0;
  private static final int OTHER_NAME = 0x5F0F;
  private static final int PERSONAL_NUMBER = 0x5F10;
  private static final int BIRTH_DATE = 0x5F2B;
  private static final int PLACE_OF_BIRTH = 0x5F11;
  private static final int ADDRESS = 0x5F42;
  private static final int TELEPHONE = 0x5F12;
  private static final int PROFESSION = 0x5F13;

  public PersonalDetails {
    otherNames = List.copyOf(otherNames);
    placeOfBirth = List.copyOf(placeOfBirth);
    address = List.copyOf(address);
  }

  /** Empty if the file cannot be read: that costs only its own values. */
  static Optional<PersonalDetails> read(Bytes dg11) {
    List<Tlv> fields = new ArrayList<>();
    try {
      // States get the list of tags and the count of names wrong, so only what is there counts.
      for (Tlv field : Tlv.readAll("DG11", Tlv.unwrap("DG11", 0x6B, dg11))) {
        fields.addAll(
            field.tag() == OTHER_NAMES ? Tlv.readAll("DG11", field.value()) : List.of(field));
      }
    } catch (CheckFailed e) {
      return Optional.empty();
    }
    return Optional.of(
        new PersonalDetails(
            texts(fields, FULL_NAME).map(Name::parse).findFirst(),
            texts(fields, OTHER_NAME).map(Name::parse).toList(),
            line(fields, PERSONAL_NUMBER),
            values(fields, BIRTH_DATE).findFirst().flatMap(PersonalDetails::date),
            parts(fields, PLACE_OF_BIRTH),
            parts(fields, ADDRESS),
            line(fields, TELEPHONE),
            line(fields, PROFESSION)));
  }

  private static Stream<Bytes> values(List<Tlv> fields, int tag) {
    return fields.stream().filter(field -> field.tag() == tag).map(Tlv::value);
  }

  /** A value that is not UTF-8 is left out, since its letters could only be guessed. */
  private static Stream<String> texts(List<Tlv> fields, int tag) {
    return values(fields, tag)
        .map(value -> new String(value.toArray(), UTF_8))
        .filter(text -> text.indexOf('\uFFFD') < 0 && !Name.words(text).isEmpty());
  }

  private static Optional<String> line(List<Tlv> fields, int tag) {
    return texts(fields, tag).map(Name::words).findFirst();
  }

  private static List<String> parts(List<Tlv> fields, int tag) {
    return texts(fields, tag)
        .flatMap(text -> Arrays.stream(text.split("<")))
        .map(Name::words)
        .filter(part -> !part.isEmpty())
        .toList();
  }

  /** Eight digits, which Malaysia packs into four bytes. */
  private static Optional<LocalDate> date(Bytes value) {
    return Dates.day(value.length() == 4 ? value.toHex() : new String(value.toArray(), UTF_8));
  }

  @Override
  public String toString() {
    return "PersonalDetails[hidden]";
  }
}

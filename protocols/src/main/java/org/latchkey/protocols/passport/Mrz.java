package org.latchkey.protocols.passport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.time.LocalDate;
import java.util.List;
import java.util.regex.Pattern;
import org.latchkey.protocols.Bytes;

/** DG1: the machine-readable zone, with its check digits verified. It opens the chip: never log. */
final class Mrz {
  private static final Pattern ALPHABET = Pattern.compile("[A-Z0-9<]*");
  private static final int NUMBER_LENGTH = 9;
  private static final int DATE_LENGTH = 6;
  private static final int[] WEIGHTS = {7, 3, 1};

  /** Where the fields lie in the joined lines, from 0. A check digit follows its field. */
  enum Format {
    TD1(90, 60, 90, 5, 45, 30, 15, 30),
    TD2(72, 5, 36, 36, 46, 49, 64, 71),
    TD3(88, 5, 44, 44, 54, 57, 72, 86);

    private final int length;
    private final int name;
    private final int nameEnd;
    private final int number;
    private final int nationality;
    private final int birth;
    private final int sex;
    private final int expiry;
    private final int optional;
    private final int optionalEnd;

    Format(
        int length,
        int name,
        int nameEnd,
        int number,
        int nationality,
        int birth,
        int optional,
        int optionalEnd) {
      this.length = length;
      this.name = name;
      this.nameEnd = nameEnd;
      this.number = number;
      this.nationality = nationality;
      this.birth = birth;
      this.sex = birth + DATE_LENGTH + 1;
      this.expiry = sex + 1;
      this.optional = optional;
      this.optionalEnd = optionalEnd;
    }
  }

  private final String text;
  private final Format format;
  private final String documentNumber;
  private final LocalDate expiryDate;

  private Mrz(String text) throws CheckFailed {
    if (!ALPHABET.matcher(text).matches()) {
      throw malformed("has a character other than A to Z, 0 to 9 and <");
    }
    this.text = text;
    format = formatOf(text);
    documentNumber = checkedNumber();
    checkField("birth date", format.birth, format.birth + DATE_LENGTH);
    checkField("expiry date", format.expiry, format.expiry + DATE_LENGTH);
    if (format == Format.TD3) {
      checkField("optional data", format.optional, format.optionalEnd);
    }
    checkComposite();
    if ("FMX<".indexOf(sex()) < 0) {
      throw malformed("has a sex other than F, M, X and <");
    }
    expiryDate = Dates.expiry(field(format.expiry, DATE_LENGTH));
  }

  static Mrz read(Bytes dg1) throws CheckFailed {
    List<Tlv> elements = Tlv.readAll("DG1", Tlv.unwrap("DG1", 0x61, dg1));
    if (elements.size() != 1 || elements.get(0).tag() != 0x5F1F) {
      throw Refusal.MALFORMED.because("DG1 does not hold one machine-readable zone");
    }
    return new Mrz(new String(elements.get(0).value().toArray(), ISO_8859_1));
  }

  private static Format formatOf(String text) throws CheckFailed {
    for (Format format : Format.values()) {
      if (format.length == text.length()) {
        return format;
      }
    }
    throw malformed("has a length of " + text.length() + ", not 72, 88 or 90");
  }

  private String checkedNumber() throws CheckFailed {
    String number = field(format.number, NUMBER_LENGTH);
    char digit = text.charAt(format.number + NUMBER_LENGTH);
    // On a card, a longer number goes on in the optional data, and its check digit follows there.
    String rest = text.substring(format.optional, format.optionalEnd).split("<", -1)[0];
    if (digit == '<' && format != Format.TD3 && !rest.isEmpty()) {
      number += rest.substring(0, rest.length() - 1);
      digit = rest.charAt(rest.length() - 1);
    }
    check("document number", number, digit);
    return Name.words(number);
  }

  private void checkField(String name, int start, int end) throws CheckFailed {
    check(name, text.substring(start, end), text.charAt(end));
  }

  private void checkComposite() throws CheckFailed {
    int digit = format == Format.TD1 ? 59 : format.length - 1;
    String covered =
        format == Format.TD1
            ? text.substring(format.number, format.sex)
                + field(format.expiry, DATE_LENGTH + 1)
                + text.substring(format.nationality + 3, digit)
            : text.substring(format.number, format.nationality)
                + text.substring(format.birth, format.sex)
                + text.substring(format.expiry, digit);
    check("composite", covered, text.charAt(digit));
  }

  private static void check(String name, String field, char digit) throws CheckFailed {
    boolean leftEmpty = digit == '<' && Name.words(field).isEmpty();
    if (!leftEmpty && digit != checkDigit(field)) {
      throw malformed("has a wrong " + name + " check digit");
    }
  }

  static char checkDigit(String field) {
    int sum = 0;
    for (int i = 0; i < field.length(); i++) {
      char symbol = field.charAt(i);
      sum += WEIGHTS[i % WEIGHTS.length] * (symbol == '<' ? 0 : Character.digit(symbol, 36));
    }
    return Character.forDigit(sum % 10, 10);
  }

  static CheckFailed malformed(String problem) {
    return Refusal.MALFORMED.because("The machine-readable zone " + problem);
  }

  private String field(int start, int length) {
    return text.substring(start, start + length);
  }

  Format format() {
    return format;
  }

  String documentCode() {
    return Name.words(field(0, 2));
  }

  String documentNumber() {
    return documentNumber;
  }

  String issuingState() {
    return Name.words(field(2, 3));
  }

  String nationality() {
    return Name.words(field(format.nationality, 3));
  }

  Name name() {
    return Name.parse(text.substring(format.name, format.nameEnd));
  }

  boolean nameFillsItsField() {
    return text.charAt(format.nameEnd - 1) != '<';
  }

  /** YYMMDD, with fillers for what is unknown. */
  String birthDate() {
    return field(format.birth, DATE_LENGTH);
  }

  char sex() {
    return text.charAt(format.sex);
  }

  LocalDate expiryDate() {
    return expiryDate;
  }
}

package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigInteger;
import java.time.LocalDate;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class EncodingTest {
  private static final Attribute TEXT = Attribute.optionalText("text");
  private static final Attribute DATE = Attribute.date("date");

  @Property(tries = 200, seed = "6")
  void textComesBackUnchanged(@ForAll @StringLength(max = 200) String text) throws Exception {
    String value = text.replaceFirst("^\0+", "");
    assertThat(Encoding.decode(TEXT, Encoding.encode(TEXT, value))).contains(value);
  }

  @Property(tries = 200, seed = "7")
  void datesKeepTheirOrder(@ForAll @IntRange(min = -700_000, max = 2_900_000) int day)
      throws Exception {
    String date = LocalDate.ofEpochDay(day).toString();
    BigInteger number = Encoding.encode(DATE, date);
    assertThat(Encoding.decode(DATE, number)).contains(date);
    assertThat(number).isLessThan(Encoding.encode(DATE, LocalDate.ofEpochDay(day + 1).toString()));
  }

  @Test
  void onlyZeroIsAbsent() throws Exception {
    assertThat(Encoding.decode(TEXT, ZERO)).isEmpty();
    assertThat(Encoding.decode(TEXT, ONE)).contains("");
    Fixtures.assertThrows(Refusal.BAD_ATTRIBUTE, () -> Encoding.decode(TEXT, TWO));
    Fixtures.assertThrows(Refusal.BAD_ATTRIBUTE, () -> Encoding.decode(Attribute.text("t"), ZERO));
  }

  @Test
  void numbersThatAreNoValueAreRefused() {
    BigInteger notUtf8 = BigInteger.valueOf(0xFF * 2 + 1);
    Fixtures.assertThrows(Refusal.BAD_ATTRIBUTE, () -> Encoding.decode(TEXT, notUtf8));
    Fixtures.assertThrows(
        Refusal.BAD_ATTRIBUTE, () -> Encoding.decode(DATE, BigInteger.valueOf(20230229)));
    Fixtures.assertThrows(
        Refusal.BAD_ATTRIBUTE, () -> Encoding.decode(Attribute.number("n"), ONE.shiftLeft(63)));
  }

  @Test
  void evenRandomValueIsNotTakenForAbsent() throws Exception {
    assertThat(Encoding.decode(Attribute.random("r"), BigInteger.valueOf(62 * 10 + 36)))
        .contains("aA");
  }

  @Test
  void textThatWouldNotComeBackIsRefused() {
    for (String text : List.of("\0a", "\uD800", "é".repeat(513))) {
      assertThatIllegalArgumentException().isThrownBy(() -> Encoding.encode(TEXT, text));
    }
  }

  @Test
  void metadataOfAnotherLengthOrVersionIsUnknown() {
    BigInteger number = Fixtures.ALICES_PERSON.metadata().encode();
    assertThat(Metadata.decode(number)).contains(Fixtures.ALICES_PERSON.metadata());
    assertThat(Metadata.decode(number.shiftLeft(8))).isEmpty();
    assertThat(Metadata.decode(number.setBit(186))).isEmpty();
  }

  @Test
  void attributeThatCanBeComparedCannotBeOptional() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Attribute("birthdate", Attribute.Kind.DATE, true));
  }
}

package org.latchkey.mc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PhoneNumberTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "+12025550142",
        " +1 (202) 555-0142\r\n",
        "202.555.0142",
        "1 202 555 0142",
        "001 202 555 0142",
        "\uFEFF+1\u00A0202\u202F555\u20110142",
        "\u202A+1 202 555 0142\u202C",
        "\uFF0B\uFF11 202 555 0142"
      })
  void isReadAsPeopleTypeIt(String typed) {
    assertThat(PhoneNumber.parse(typed, "US")).contains(MockOperator.NUMBER);
  }

  @Test
  void trunkPrefixIsDropped() {
    assertThat(PhoneNumber.parse("0171 3920042", "DE"))
        .isEqualTo(PhoneNumber.parse("+49 (0)171 3920042", null))
        .contains(new PhoneNumber("+491713920042"));
  }

  @Test
  void countryIsNeverGuessed() {
    assertThat(PhoneNumber.parse("202 555 0142", null)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "+",
        "911",
        "+1 202 555 014",
        "+1 202 555 01422",
        "+999 123456789",
        "+1 202 555 O142",
        "+1 800 FLOWERS",
        "+1 202 555 0142 #7"
      })
  void whatIsNoNumberIsRefused(String typed) {
    assertThat(PhoneNumber.parse(typed, "US")).isEmpty();
  }

  @Test
  void overlongTextIsRefusedUnread() {
    assertThat(PhoneNumber.parse("+12025550142" + " ".repeat(64), null)).isEmpty();
  }

  @Test
  void printsMasked() {
    assertThat(MockOperator.NUMBER.toString()).endsWith(" 42").doesNotContain("555");
  }

  @Property(seed = "1", tries = 500)
  void whatIsReadIsReadAgainAsTheSame(
      @ForAll
          @Chars({'+', '0', '1', '2', '4', '5', '9', ' ', '(', '#', ';', '\u0663'})
          @StringLength(max = 16)
          String typed) {
    PhoneNumber.parse("+1202" + typed, "DE")
        .ifPresent(number -> assertThat(PhoneNumber.parse(number.e164(), null)).contains(number));
  }

  @Property(seed = "2", tries = 300)
  void anyTextIsReadOrRefused(@ForAll String typed) {
    assertThatCode(() -> PhoneNumber.parse(typed, "US")).doesNotThrowAnyException();
  }
}

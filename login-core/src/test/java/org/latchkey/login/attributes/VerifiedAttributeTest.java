package org.latchkey.login.attributes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latchkey.login.http.Refused;

class VerifiedAttributeTest {
  @ParameterizedTest
  @CsvSource({
    "nationality, ' cy ', CY",
    "email, Ann@Example.ORG, ann@example.org",
    "family_name, ' de la Cruz', de la Cruz"
  })
  void valueGetsItsOneSpelling(String name, String typed, String stored) throws Refused {
    assertThat(VerifiedAttribute.parse(name, typed).value()).isEqualTo(stored);
  }

  @ParameterizedTest
  @CsvSource({
    "birthdate, 01/02/1990, year-month-day",
    "birthdate, 1990-02-30, not a day",
    "nationality, Cyprus, two-letter",
    "nationality, XX, two-letter",
    "Given Name, Ann, no attribute name",
    "student, '', one line"
  })
  void doubtfulValueIsRefusedWithItsCause(String name, String typed, String cause) {
    assertThatThrownBy(() -> VerifiedAttribute.parse(name, typed)).hasMessageContaining(cause);
  }

  @Property(seed = "1", tries = 200)
  void everyBirthdayIsRead(@ForAll @IntRange(min = -40_000, max = 20_000) int day) throws Refused {
    String date = LocalDate.ofEpochDay(day).toString();

    assertThat(VerifiedAttribute.parse("birthdate", date).value()).isEqualTo(date);
  }

  @Property(seed = "2", tries = 300)
  void anyValueIsRefusedOrStaysAsItIsWhenReadAgain(@ForAll String typed) {
    try {
      String value = VerifiedAttribute.parse("note", typed).value();
      assertThat(VerifiedAttribute.parse("note", value).value()).isEqualTo(value);
    } catch (Refused refused) {
      assertThat(refused).hasMessageContaining("one line of 1 to 255");
    }
  }
}

package org.latchkey.pabac.issuer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.keycloak.component.ComponentModel;
import org.latchkey.login.http.Problem;
import org.latchkey.login.http.Refused;
import org.latchkey.protocols.idemix.Attribute;
import org.latchkey.protocols.uprove.Schema;

class TypeConfigTest {
  /** The type {@code identity} with a birthdate, but for these keys and values. */
  static TypeConfig type(String... settings) throws Refused {
    ComponentModel component = new ComponentModel();
    component.put(TypeConfig.ID, "identity");
    component.put(TypeConfig.ATTRIBUTES, "given_name, birthdate");
    for (int i = 0; i < settings.length; i += 2) {
      component.put(settings[i], settings[i + 1]);
    }
    return TypeConfig.parse(component);
  }

  @Test
  void defaultsAreRevocableWithShortTokens() throws Refused {
    TypeConfig type = type();

    assertThat(type.name()).isEqualTo("identity");
    assertThat(type.idemix().attributes())
        .containsExactly(
            Attribute.optionalText("given_name"),
            Attribute.date("birthdate"),
            Attribute.revocation());
    assertThat(type.tokens())
        .isEqualTo(
            new Schema(
                "identity", List.of("given_name", "birthdate", "age_over_18", "age_over_21"), 7));
  }

  @Test
  void spellingChangesNothing() throws Refused {
    assertThat(
            type(
                TypeConfig.ATTRIBUTES, " given_name : Text,\r\n birthdate:DATE, ",
                TypeConfig.AGES, "21,18, 18",
                TypeConfig.REVOCABLE, "True"))
        .isEqualTo(type());
  }

  @Test
  void agesNeedABirthdateAndCanBeLeftOut() throws Refused {
    assertThat(type(TypeConfig.ATTRIBUTES, "student").tokens().attributes())
        .containsExactly("student");
    assertThat(type(TypeConfig.AGES, "none").tokens().attributes()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          attributes          | birthdate, given_name        | true
          attributes          | given_name:number, birthdate | true
          revocable           | false                        | true
          ageThresholds       | 16                           | false
          idemixValidityWeeks | 4                            | false
          uProveValidityDays  | 1                            | false
          """)
  void changeNeedsANewKey(String key, String value, boolean newIdemixType) throws Refused {
    TypeConfig changed = type(key, value);

    assertThat(changed.layout()).isNotEqualTo(type().layout());
    assertThat(!changed.idemix().id().equals(type().idemix().id())).isEqualTo(newIdemixType);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          typeId              | Identity       | type ID
          typeId              | ''             | type ID
          attributes          | ' , '          | List 1 to 20
          attributes          | a, a:date      | listed twice
          attributes          | a b            | no attribute name
          attributes          | a:             | text, date or number
          attributes          | birthdate:text | must be date
          attributes          | revocation     | reserved
          attributes          | age_over_18    | reserved
          ageThresholds       | 18, 0          | from 1 to 120
          idemixValidityWeeks | 1              | from 2 to 260
          uProveValidityDays  | 32             | from 1 to 31
          uProveValidityDays  | 99999999999    | from 1 to 31
          revocable           | yes            | true or false
          """)
  void badSettingIsNamed(String key, String value, String sentence) {
    assertThatThrownBy(() -> type(key, value))
        .isInstanceOf(Refused.class)
        .hasMessageContaining(sentence);
  }

  @Property(seed = "1", tries = 500)
  void anyListIsReadOrRefused(@ForAll @Chars({'a', 'b', '1', '_', ':', ',', ' '}) String line) {
    for (String key : List.of(TypeConfig.ATTRIBUTES, TypeConfig.AGES)) {
      try {
        assertThat(type(key, line).tokens().attributes()).isNotEmpty().doesNotHaveDuplicates();
      } catch (Refused refused) {
        assertThat(refused.problem()).isEqualTo(Problem.BAD_REQUEST);
      }
    }
  }
}

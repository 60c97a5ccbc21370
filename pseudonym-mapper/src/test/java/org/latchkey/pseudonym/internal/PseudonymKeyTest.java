package org.latchkey.pseudonym.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullAndEmptySource;
import org.junit.jupiter.params.provider.ValueSource;
import org.keycloak.component.ComponentModel;
import org.keycloak.models.ModelException;

class PseudonymKeyTest {
  private static final String SECRET =
      "000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f";
  private static final String ALICE = "c9f0f895-fb98-4b91-99f5-1fd0297e236d";
  private static final Service SHOP = Service.client("8f14e45f-ceea-467f-a8d5-1b2c3d4e5f60");

  private final PseudonymKey key = PseudonymKey.readFrom(stored("1", SECRET));

  /** The expected values come from Python's hmac module and the formula in the manual. */
  @Test
  void versionOneNeverChanges() {
    assertThat(key.subject(SHOP, ALICE))
        .isEqualTo("8922fd6cb2ccdab2bf9bdb10972148f14beff31695b963ebca7e876bbed3570c");
    assertThat(key.subject(Service.sector("café.example"), ALICE))
        .isEqualTo("fca471ffe888c815bc264a8f66a09e99a91c8b133cc067ec6198da51aac94dc9");
  }

  @Test
  void sectorNamedAfterAClientDoesNotGetItsSubjects() {
    assertThat(key.subject(Service.sector(SHOP.name()), ALICE))
        .isNotEqualTo(key.subject(SHOP, ALICE));
  }

  @Property(seed = "1", tries = 200)
  void movingTheBorderBetweenServiceAndUserChangesTheSubject(
      @ForAll @StringLength(min = 8, max = 40) String text, @ForAll @IntRange(max = 7) int border) {
    assertThat(split(text, border)).isNotEqualTo(split(text, border + 1));
  }

  @Test
  void generatedKeysAreReadableAndDiffer() {
    assertThat(generated().subject(SHOP, ALICE)).isNotEqualTo(generated().subject(SHOP, ALICE));
  }

  @ParameterizedTest
  @NullAndEmptySource
  @ValueSource(strings = {"0", "2"})
  void unknownVersionIsRefused(String version) {
    assertThatThrownBy(() -> PseudonymKey.readFrom(stored(version, SECRET)))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("version");
  }

  @ParameterizedTest
  @NullAndEmptySource
  @ValueSource(strings = {"**********", "0001020304", SECRET + "00", SECRET + "\n"})
  void damagedSecretIsRefusedAndNotQuoted(String secret) {
    assertThatThrownBy(() -> PseudonymKey.readFrom(stored("1", secret)))
        .isInstanceOf(ModelException.class)
        .hasMessage("The pseudonym key is damaged: its secret must be 64 hexadecimal digits");
  }

  @Property(seed = "2", tries = 200)
  void secretWithOneForeignCharacterIsRefused(
      @ForAll @IntRange(max = 63) int position, @ForAll char foreign) {
    Assume.that("0123456789abcdefABCDEF".indexOf(foreign) < 0);
    var secret = new StringBuilder(SECRET);
    secret.setCharAt(position, foreign);
    damagedSecretIsRefusedAndNotQuoted(secret.toString());
  }

  private String split(String text, int border) {
    return key.subject(Service.sector(text.substring(0, border)), text.substring(border));
  }

  private static PseudonymKey generated() {
    var component = new ComponentModel();
    PseudonymKey.generateInto(component);
    return PseudonymKey.readFrom(component);
  }

  private static ComponentModel stored(String version, String secret) {
    var component = new ComponentModel();
    component.put("version", version);
    component.put("secret", secret);
    return component;
  }
}

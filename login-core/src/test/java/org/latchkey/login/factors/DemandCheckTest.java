package org.latchkey.login.factors;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.AlphaChars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemandCheckTest {
  private static final Map<String, Integer> NAMES = Map.of("aal1", 1, "aal2", 2, "aal3", 3);

  private static Optional<String> whyUnmet(String claims, int minimum) {
    return DemandCheck.whyUnmet(
        claims.replace('`', '"'), acr -> Optional.ofNullable(NAMES.get(acr)), minimum, 2);
  }

  private static String essential(String members) {
    return "{`id_token`: {`acr`: {`essential`: true, " + members + "}}}";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "`value`: `aal3` | reaches the essential acr",
        "`value`: `gold` | not known",
        "`values`: [`aal2`, `gold`] | not known",
        "`values`: [`aal1`, `aal2`] | below the client's minimum",
        "`values`: [2] | cannot be read",
        "`values`: `aal2` | cannot be read",
        "`values`: [], `value`: `aal2` | cannot be read",
        "`value`: `aal2`, `purpose`: `pay` | cannot be read"
      })
  void hopelessDemandIsRefusedWithItsCause(String members, String cause) {
    assertThat(whyUnmet(essential(members), 2).orElseThrow()).contains(cause);
  }

  @Test
  void reachableDemandsAndWishesPass() {
    assertThat(whyUnmet(essential("`values`: [`aal3`, `aal2`]"), 0)).isEmpty();
    assertThat(whyUnmet("{`id_token`: {`acr`: {`essential`: true}}}", 0)).isEmpty();
    assertThat(whyUnmet("{`id_token`: {`acr`: {`value`: `aal3`}}}", 0)).isEmpty();
  }

  @Test
  void minimumAboveTheTableIsRefused() {
    assertThat(whyUnmet("{}", 3).orElseThrow()).contains("minimum");
  }

  @Property(seed = "1", tries = 200)
  void noOtherMemberHidesAnUnreachableDemand(@ForAll @AlphaChars String name, @ForAll int value) {
    assertThat(whyUnmet(essential("`value`: `aal3`, `" + name + "`: " + value), 0)).isPresent();
  }
}

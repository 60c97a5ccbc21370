package org.latchkey.mc.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latchkey.mc.MockOperator;
import org.latchkey.mc.internal.wire.OperatorFault;

class SettingsTest {
  @Test
  void addressAndCredentialsAreEnough() throws OperatorFault {
    Settings settings = with("level", "");

    assertThat(settings.level()).isEqualTo(2);
    assertThat(settings.newSimPeriod()).isEqualTo(Duration.ofHours(72));
    assertThat(settings.hosts().allow("https://discovery.example/select")).hasPath("/select");
    assertThat(settings.toString()).doesNotContain("s3cret");
  }

  @ParameterizedTest
  @CsvSource({"'', 0", "+1, 2", "'+1,+1202  +49,', 5", "+49, -1"})
  void longestPrefixCounts(String prefixes, int fit) {
    assertThat(with("numberPrefixes", prefixes).fit(MockOperator.NUMBER)).isEqualTo(fit);
  }

  @ParameterizedTest
  @CsvSource({
    "discoveryUrl, '', Discovery URL: Give either",
    "operatorMetadataUrl, https://mno.example/, Discovery URL: Give either",
    "discoveryUrl, http://discovery.example/, Discovery URL: Give an https",
    "clientSecret, ' ', Give the client ID",
    "allowedHosts, *, Allowed hosts:",
    "numberPrefixes, +49 171, Number prefixes:",
    "defaultRegion, UK, Default country:",
    "level, 1, Level:",
    "newSimHours, 0, Hours for which",
    "timeoutSeconds, 99999999999, Time limit",
    "atp, false, Account takeover protection:",
    "simSwapUrl, https://api.example/sim-swap/v2, CAMARA: token URL:"
  })
  void mistakeIsNamed(String key, String value, String message) {
    assertThatThrownBy(() -> with(key, value)).hasMessageStartingWith(message);
  }

  @Property(seed = "1", tries = 300)
  void anyTextInAnyFieldIsTakenOrExplained(@ForAll Field field, @ForAll String text) {
    Throwable refusal =
        catchThrowable(() -> with(Field.form().get(field.ordinal()).getName(), text));

    if (refusal != null) {
      assertThat(refusal).isExactlyInstanceOf(IllegalArgumentException.class);
      assertThat(refusal).hasMessageEndingWith(".");
    }
  }

  private static Settings with(String key, String value) {
    Map<String, String> config = new HashMap<>();
    config.put("discoveryUrl", "https://discovery.example/v2/discovery");
    config.put("clientId", "latchkey");
    config.put("clientSecret", "s3cret");
    config.put(key, value);
    return Settings.from(config);
  }
}

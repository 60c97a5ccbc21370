package org.latchkey.tests.theme;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latchkey.tests.server.Checkout;

/** The contrast of the design's colours, also of pairs that no page under test shows. */
class TokensTest {
  /** A token's relative luminance by WCAG 2, in the light scheme and in the dark one. */
  private static List<Double> luminances(String token) throws IOException {
    String tokens = Files.readString(Checkout.file("idc-realm-theme/src/main/design/tokens.css"));
    List<Double> luminances =
        Pattern.compile("--" + token + ": #(..)(..)(..);")
            .matcher(tokens)
            .results()
            .map(
                rgb ->
                    0.2126 * linear(rgb.group(1))
                        + 0.7152 * linear(rgb.group(2))
                        + 0.0722 * linear(rgb.group(3)))
            .toList();
    assertThat(luminances).as(token).hasSize(2);
    return luminances;
  }

  private static double linear(String hex) {
    double channel = Integer.parseInt(hex, 16) / 255.0;
    return channel <= 0.04045 ? channel / 12.92 : Math.pow((channel + 0.055) / 1.055, 2.4);
  }

  @ParameterizedTest
  @CsvSource({
    "text quiet accent accent-strong danger warning, page card tint danger-tint warning-tint, 4.5",
    "on-accent, accent accent-strong danger, 4.5",
    "edge, page card, 3"
  })
  void reachesLevelAaInBothSchemes(String inks, String grounds, double least) throws IOException {
    for (String ink : inks.split(" ")) {
      for (String ground : grounds.split(" ")) {
        for (int scheme = 0; scheme < 2; scheme++) {
          double ratio =
              (luminances(ink).get(scheme) + 0.05) / (luminances(ground).get(scheme) + 0.05);
          assertThat(Math.max(ratio, 1 / ratio))
              .as("%s on %s", ink, ground)
              .isGreaterThanOrEqualTo(least);
        }
      }
    }
  }
}

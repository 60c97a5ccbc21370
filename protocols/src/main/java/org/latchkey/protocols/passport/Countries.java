package org.latchkey.protocols.passport;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** From the codes of a machine-readable zone to the two letters that everyone else uses. */
final class Countries {
  private static final Map<String, String> ISO =
      Arrays.stream(Locale.getISOCountries())
          .collect(
              Collectors.toUnmodifiableMap(
                  code -> new Locale.Builder().setRegion(code).build().getISO3Country(),
                  code -> code));

  private Countries() {}

  /** A code that stands for no country, such as XXA for the stateless, stays as it is. */
  static String normalise(String code) {
    return switch (code) {
      case "D" -> "DE";
      case "GBD", "GBN", "GBO", "GBP", "GBS" -> "GB";
      case "RKS" -> "XK";
      case "EUE" -> "EU";
      case "UNO", "UNA", "UNK" -> "UN";
      case "UTO" -> "UT";
      default -> ISO.getOrDefault(code, code);
    };
  }

  /** Kosovo's authority writes KS, where most others write XK. */
  static String ofAuthority(String code) {
    return code.equals("KS") ? "XK" : code;
  }
}

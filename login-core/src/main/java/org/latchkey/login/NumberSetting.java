package org.latchkey.login;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.keycloak.provider.ProviderConfigProperty;

/** A number in a form of the admin console. An empty field means the usual value. */
public record NumberSetting(
    String key, String label, String help, double usual, double least, double most) {
  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}([.,]\\d{1,9})?");

  public ProviderConfigProperty field() {
    return new ProviderConfigProperty(
        key,
        label,
        help + " From " + range() + ".",
        ProviderConfigProperty.STRING_TYPE,
        plain(usual));
  }

  /**
   * Its value in these settings.
   *
   * @throws IllegalArgumentException with a sentence for the admin
   */
  public double in(Map<String, String> config) {
    String typed = Objects.requireNonNullElse(config.get(key), "").strip();
    if (typed.isEmpty()) {
      return usual;
    }
    double value =
        NUMBER.matcher(typed).matches() ? Double.parseDouble(typed.replace(',', '.')) : -1;
    if (value < least || value > most) {
      throw new IllegalArgumentException(label + " must be a number from " + range() + ".");
    }
    return value;
  }

  /** The same for a count. */
  public int wholeIn(Map<String, String> config) {
    double value = in(config);
    if (Objects.requireNonNullElse(config.get(key), "").matches(".*[.,].*")) {
      throw new IllegalArgumentException(label + " must be a whole number from " + range() + ".");
    }
    return (int) value;
  }

  private String range() {
    return plain(least) + " to " + plain(most);
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}

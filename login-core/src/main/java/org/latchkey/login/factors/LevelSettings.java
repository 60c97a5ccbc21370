package org.latchkey.login.factors;

import static org.keycloak.provider.ProviderConfigProperty.STRING_TYPE;
import static org.keycloak.provider.ProviderConfigProperty.TEXT_TYPE;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.keycloak.provider.ProviderConfigProperty;
import org.keycloak.userprofile.ValidationException;
import org.keycloak.validate.ValidationError;
import org.latchkey.login.text.PlainText;

/** The level table as an admin writes it. The defaults follow NIST SP 800-63B-4. */
final class LevelSettings {
  static final String ROWS = "rows";

  private static final int MOST_ROWS = 100;
  private static final int MOST_CHARACTERS = 20_000;
  private static final Pattern ROW = Pattern.compile("aal([1-3]) ?:(.*)");
  private static final Pattern TIME = Pattern.compile("([1-9][0-9]{0,3}) ?([mhd])");

  private static final List<String> FACTORS =
      List.of(
          Factor.DEVICE,
          Factor.HARDWARE_DEVICE,
          Factor.PASSKEY,
          Factor.SECURITY_KEY,
          Factor.PASSWORD,
          Factor.ONE_TIME_CODE,
          Factor.RECOVERY_CODE,
          Factor.SIM,
          Factor.SIM_PIN,
          Factor.KERBEROS,
          Factor.CERTIFICATE,
          Factor.PROVIDER_AAL1,
          Factor.PROVIDER_AAL2,
          Factor.PROVIDER_AAL3);

  private static final String DEFAULT_ROWS =
      """
      aal1: password
      aal1: one-time-code
      aal1: recovery-code
      aal1: security-key
      aal1: sim
      aal1: kerberos
      aal1: certificate
      aal1: provider-aal1

      aal2: device
      aal2: passkey
      aal2: sim-pin
      aal2: password + sim
      aal2: password + one-time-code
      aal2: password + recovery-code
      aal2: password + security-key
      aal2: provider-aal2

      # aal3: hardware-device
      # aal3: hardware-device + sim
      # aal3: provider-aal3
      """;

  private static final List<Limit> LIMITS =
      List.of(
          new Limit(1, false, "30d"),
          new Limit(2, false, "24h"),
          new Limit(2, true, "1h"),
          new Limit(3, false, "12h"),
          new Limit(3, true, "15m"));

  static final List<ProviderConfigProperty> FORM =
      Stream.concat(
              Stream.of(
                  new ProviderConfigProperty(
                      ROWS,
                      "Levels",
                      "One row a line: a level, and the factors that earn it together. A # switches"
                          + " the rest of its line off. The factors are "
                          + String.join(", ", FACTORS)
                          + ". Behaviour never raises a level.",
                      TEXT_TYPE,
                      DEFAULT_ROWS)),
              LIMITS.stream().map(Limit::field))
          .toList();

  private record Limit(int level, boolean idle, String byDefault) {
    String key() {
      return "aal" + level + (idle ? "MaxIdle" : "MaxAge");
    }

    String label() {
      return (idle ? "Idle limit of aal" : "Lifetime of aal") + level;
    }

    ProviderConfigProperty field() {
      String help =
          idle
              ? "The level lapses if the browser passes no log-in here for this long."
              : "How long a factor counts for the level after it was proved.";
      return new ProviderConfigProperty(
          key(),
          label(),
          help + " In minutes, hours or days: 15m, 12h, 30d.",
          STRING_TYPE,
          byDefault);
    }
  }

  private LevelSettings() {}

  /**
   * @throws ValidationException with a sentence that names the bad row or time
   */
  static LevelTable parse(Map<String, String> config) {
    Map<Integer, Duration> maxAge = new HashMap<>();
    Map<Integer, Duration> maxIdle = new HashMap<>();
    for (Limit limit : LIMITS) {
      (limit.idle() ? maxIdle : maxAge)
          .put(limit.level(), time(limit, text(config, limit.key(), limit.byDefault())));
    }
    return new LevelTable(
        rows(text(config, ROWS, DEFAULT_ROWS)), Map.copyOf(maxAge), Map.copyOf(maxIdle));
  }

  private static List<LevelTable.Row> rows(String text) {
    if (text.length() > MOST_CHARACTERS) {
      throw invalid(ROWS, "The table is longer than " + MOST_CHARACTERS + " characters.");
    }
    List<LevelTable.Row> rows = new ArrayList<>();
    List<String> lines = text.lines().toList();
    for (int index = 0; index < lines.size(); index++) {
      String line = plain(lines.get(index).split("#", 2)[0]);
      if (!line.isEmpty()) {
        rows.add(row(line, "Line " + (index + 1) + " (" + PlainText.name(line) + "): "));
      }
    }
    if (rows.isEmpty() || rows.size() > MOST_ROWS) {
      throw invalid(
          ROWS, "The table needs 1 to " + MOST_ROWS + " rows, and has " + rows.size() + ".");
    }
    return List.copyOf(rows);
  }

  private static LevelTable.Row row(String line, String place) {
    Matcher row = ROW.matcher(line);
    if (!row.matches()) {
      throw invalid(ROWS, place + "begin with aal1, aal2 or aal3 and a colon.");
    }
    List<String> factors = Stream.of(row.group(2).split("\\+", -1)).map(String::strip).toList();
    for (String factor : factors) {
      if (!FACTORS.contains(factor)) {
        throw invalid(ROWS, place + whyNot(factor));
      }
    }
    if (Set.copyOf(factors).size() < factors.size()) {
      throw invalid(ROWS, place + "a factor counts only once.");
    }
    return new LevelTable.Row(Integer.parseInt(row.group(1)), Set.copyOf(factors));
  }

  private static String whyNot(String factor) {
    return switch (factor) {
      case "" -> "a factor is missing.";
      case Factor.BEHAVIOUR -> "behaviour never raises a level.";
      default ->
          PlainText.name(factor)
              + " is no factor. Join any of these with +: "
              + String.join(", ", FACTORS)
              + ".";
    };
  }

  private static Duration time(Limit limit, String text) {
    Matcher time = TIME.matcher(plain(text));
    if (!time.matches()) {
      throw invalid(
          limit.key(),
          limit.label() + ": " + PlainText.name(text) + " is no time like 15m, 12h or 30d.");
    }
    long amount = Long.parseLong(time.group(1));
    return switch (time.group(2)) {
      case "m" -> Duration.ofMinutes(amount);
      case "h" -> Duration.ofHours(amount);
      default -> Duration.ofDays(amount);
    };
  }

  /** Pasted text brings byte order marks and odd spaces. */
  private static String plain(String text) {
    return PlainText.line(text, MOST_CHARACTERS).toLowerCase(Locale.ROOT);
  }

  private static String text(Map<String, String> config, String key, String byDefault) {
    String value = config.get(key);
    return value == null || value.isBlank() ? byDefault : value;
  }

  private static ValidationException invalid(String key, String sentence) {
    return new ValidationException(new ValidationError(LevelsAction.ID, key, sentence));
  }
}

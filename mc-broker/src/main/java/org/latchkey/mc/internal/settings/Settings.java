package org.latchkey.mc.internal.settings;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.latchkey.mc.PhoneNumber;
import org.latchkey.mc.internal.signals.SwapApi;
import org.latchkey.mc.internal.wire.Credentials;
import org.latchkey.mc.internal.wire.Hosts;

/**
 * One identity provider's settings, checked. {@link Field} explains each and gives its default.
 *
 * @param url of the discovery service or, if {@code discovers} is false, of the operator's metadata
 * @param credentials the secret may still be a reference to Keycloak's vault
 */
public record Settings(
    URI url,
    boolean discovers,
    Credentials credentials,
    Hosts hosts,
    List<String> prefixes,
    @Nullable String region,
    int level,
    Duration newSimPeriod,
    int textsPerHour,
    Duration timeout,
    boolean atp,
    @Nullable Duration atpFlagPeriod,
    @Nullable CamaraSettings camara) {

  /** Throws {@link IllegalArgumentException} with the field's label and what to write there. */
  public static Settings from(Map<String, String> config) {
    boolean discovers = discovers(config);
    if (discovers == Field.DISCOVERY_URL.text(config).isEmpty()) {
      throw Field.DISCOVERY_URL.invalid("Give either this or an operator's metadata URL.");
    }
    URI url = (discovers ? Field.DISCOVERY_URL : Field.METADATA_URL).url(config);
    CamaraSettings camara = CamaraSettings.from(config);
    boolean atp = Boolean.parseBoolean(Field.ATP.text(config));
    if (!atp && camara == null) {
      throw Field.ATP.invalid("Without this or SIM Swap, no SIM is ever known to be unchanged.");
    }
    int flagHours = Field.ATP_FLAG_HOURS.number(config, 0, 100_000);
    return new Settings(
        url,
        discovers,
        credentials(config),
        hosts(config).and(url),
        prefixes(config),
        region(config),
        Integer.parseInt(Field.LEVEL.text(config)),
        Duration.ofHours(Field.NEW_SIM_HOURS.number(config, 1, SwapApi.MOST_HOURS_CHECKED)),
        Field.TEXTS_PER_HOUR.number(config, 1, 1000),
        Duration.ofSeconds(Field.TIMEOUT_SECONDS.number(config, 1, 30)),
        atp,
        flagHours == 0 ? null : Duration.ofHours(flagHours),
        camara);
  }

  public static boolean discovers(Map<String, String> config) {
    return Field.METADATA_URL.text(config).isEmpty();
  }

  /** The length of the longest prefix that this number has; -1 if it is not served here. */
  public int fit(PhoneNumber number) {
    return prefixes.stream()
        .filter(number.e164()::startsWith)
        .mapToInt(String::length)
        .max()
        .orElse(prefixes.isEmpty() ? 0 : -1);
  }

  /** Under the names that Keycloak knows: it hides no other secret from admins and exports. */
  private static Credentials credentials(Map<String, String> config) {
    String id = config.get("clientId");
    String secret = config.get("clientSecret");
    if (id == null || id.isBlank() || secret == null || secret.isBlank()) {
      throw new IllegalArgumentException("Give the client ID and the client secret.");
    }
    return new Credentials(id.strip(), secret.strip());
  }

  private static Hosts hosts(Map<String, String> config) {
    try {
      return new Hosts(Field.ALLOWED_HOSTS.list(config));
    } catch (IllegalArgumentException e) {
      throw Field.ALLOWED_HOSTS.invalid(e.getMessage());
    }
  }

  private static List<String> prefixes(Map<String, String> config) {
    List<String> prefixes = Field.PREFIXES.list(config);
    if (!prefixes.stream().allMatch(prefix -> prefix.matches("\\+[1-9][0-9]{0,14}"))) {
      throw Field.PREFIXES.invalid("Write each as a plus and digits, without blanks.");
    }
    return prefixes;
  }

  private static @Nullable String region(Map<String, String> config) {
    String region = Field.REGION.text(config).toUpperCase(Locale.ROOT);
    if (!region.isEmpty() && !PhoneNumber.isRegion(region)) {
      throw Field.REGION.invalid("Give a country's two letters, such as DE or GB.");
    }
    return region.isEmpty() ? null : region;
  }
}

package org.latchkey.mc.internal.settings;

import static org.keycloak.provider.ProviderConfigProperty.BOOLEAN_TYPE;
import static org.keycloak.provider.ProviderConfigProperty.LIST_TYPE;
import static org.keycloak.provider.ProviderConfigProperty.STRING_TYPE;

import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.keycloak.provider.ProviderConfigProperty;
import org.latchkey.mc.internal.wire.Hosts;

/** The fields of the form, in its order. The console adds the client's id and secret itself. */
public enum Field {
  DISCOVERY_URL(
      "discoveryUrl",
      "Discovery URL",
      "",
      "The API Exchange service that finds a number's operator, ending in /v2/discovery. The"
          + " client ID and secret are then those for this service. Register the redirect URI above there, and at every operator REALM-URL/latchkey-providers/ALIAS/return."),
  METADATA_URL(
      "operatorMetadataUrl",
      "Operator's metadata URL",
      "",
      "In place of discovery: the OpenID configuration of one operator. The client ID and secret"
          + " are then those for this operator, and the redirect URI to register is REALM-URL/latchkey-providers/ALIAS/return."),
  ALLOWED_HOSTS(
      "allowedHosts",
      "Allowed hosts",
      "",
      "Where operators may be, besides the host of the URL above: gateway.example.com,"
          + " gateway.example.com:8443 or *.example.com, separated by commas. Each can vouch for"
          + " the numbers that are sent to it."),
  PREFIXES(
      "numberPrefixes",
      "Number prefixes",
      "",
      "The numbers that this provider serves, such as +49, +4420. Empty means all. Of several"
          + " providers, the one with the longest matching prefix is taken."),
  REGION(
      "defaultRegion",
      "Default country",
      "",
      "The country, such as DE, of a number typed without a country code. If empty, the code must"
          + " be typed."),
  LEVEL(
      "level",
      "Level",
      "2",
      "What the operator must reach: 2 is having the phone, 3 the phone and a PIN.",
      "2",
      "3"),
  NEW_SIM_HOURS(
      "newSimHours",
      "Hours for which a SIM is too new",
      "72",
      "A SIM that changed more recently is no factor for a log-in. From 1 to 2400."),
  TEXTS_PER_HOUR(
      "textsPerHour",
      "Requests to a phone per hour",
      "15",
      "How often one user, and all strangers together, can have the operator contact a number."),
  TIMEOUT_SECONDS(
      "timeoutSeconds",
      "Time limit in seconds",
      "5",
      "For each call to discovery or an operator, from start to end. From 1 to 30."),
  ATP(
      "atp",
      "Account takeover protection",
      "true",
      "Asks the operator's Mobile Connect gateway when the SIM changed and whether it was reported"
          + " lost."),
  ATP_FLAG_HOURS(
      "atpFlagHours",
      "Hours behind a yes or no",
      "0",
      "How far back an operator looks that says true or false in place of a date, by your"
          + " contract. With 0, such an answer is unknown."),
  SIM_SWAP_URL(
      "simSwapUrl",
      "CAMARA: SIM Swap URL",
      "",
      "Such as https://api.example.com/sim-swap/v2. It is asked unless account takeover"
          + " protection has given the exact time."),
  SIM_SWAP_SCOPE(
      "simSwapScope", "CAMARA: SIM Swap scope", "sim-swap", "For both retrieve-date and check."),
  DEVICE_SWAP_URL(
      "deviceSwapUrl",
      "CAMARA: Device Swap URL",
      "",
      "Such as https://api.example.com/device-swap/v1. Optional; no log-in depends on it."),
  DEVICE_SWAP_SCOPE(
      "deviceSwapScope",
      "CAMARA: Device Swap scope",
      "device-swap",
      "For both retrieve-date and check."),
  CAMARA_CLIENT_ID(
      "camaraClientId",
      "CAMARA: client ID",
      "",
      "This client authenticates with the realm's key. Give the operator the realm's JWKS URL."),
  CAMARA_TOKEN_URL("camaraTokenUrl", "CAMARA: token URL", "", "The token endpoint."),
  CAMARA_GRANT(
      "camaraGrant",
      "CAMARA: grant",
      "client_credentials",
      "How the operator wants a token to be asked for.",
      "client_credentials",
      "ciba",
      "jwt_bearer"),
  CAMARA_BACKCHANNEL_URL(
      "camaraBackchannelUrl", "CAMARA: backchannel URL", "", "The endpoint at which CIBA begins."),
  CAMARA_PURPOSE(
      "camaraPurpose",
      "CAMARA: purpose",
      "dpv:FraudPreventionAndDetection",
      "The one purpose in your contract. It is added to the scope."),
  CAMARA_ALGORITHM(
      "camaraAlgorithm",
      "CAMARA: signature algorithm",
      "RS256",
      "The realm's active key for it signs the client's assertions. For any but RS256, add such a key under Realm settings first.",
      "RS256",
      "PS256",
      "ES256");

  private final String key;
  private final String label;
  private final String fallback;
  private final String help;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> choices;

  Field(String key, String label, String fallback, String help, String... choices) {
    this.key = key;
    this.label = label;
    this.fallback = fallback;
    this.help = help;
    this.choices = List.of(choices);
  }

  public static List<ProviderConfigProperty> form() {
    return Arrays.stream(values()).map(Field::property).toList();
  }

  private ProviderConfigProperty property() {
    String type = this == ATP ? BOOLEAN_TYPE : choices.isEmpty() ? STRING_TYPE : LIST_TYPE;
    return new ProviderConfigProperty(
        key, label, help, type, fallback, choices.toArray(String[]::new));
  }

  String text(Map<String, String> config) {
    String given = Objects.requireNonNullElse(config.get(key), "").strip();
    if (!given.isEmpty() && !choices.isEmpty() && !choices.contains(given)) {
      throw invalid("Choose one of " + String.join(", ", choices) + ".");
    }
    return given.isEmpty() ? fallback : given;
  }

  String required(Map<String, String> config) {
    if (text(config).isEmpty()) {
      throw invalid("This is needed for the other settings.");
    }
    return text(config);
  }

  List<String> list(Map<String, String> config) {
    return Pattern.compile("[,\\s]+")
        .splitAsStream(text(config))
        .filter(it -> !it.isEmpty())
        .toList();
  }

  int number(Map<String, String> config, int least, int most) {
    String text = text(config);
    int number = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : -1;
    if (number < least || number > most) {
      throw invalid("Give a whole number from " + least + " to " + most + ".");
    }
    return number;
  }

  URI url(Map<String, String> config) {
    return Hosts.secure(required(config)).orElseThrow(() -> invalid("Give an https:// address."));
  }

  @Nullable URI optionalUrl(Map<String, String> config) {
    return text(config).isEmpty() ? null : url(config);
  }

  /** Keycloak shows an admin the message of this exception. */
  IllegalArgumentException invalid(@Nullable String advice) {
    return new IllegalArgumentException(label + ": " + advice);
  }
}

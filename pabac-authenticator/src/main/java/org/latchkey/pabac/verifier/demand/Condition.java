package org.latchkey.pabac.verifier.demand;

import static org.keycloak.provider.ProviderConfigProperty.LIST_TYPE;
import static org.keycloak.provider.ProviderConfigProperty.STRING_TYPE;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.keycloak.protocol.ProtocolMapperConfigException;
import org.keycloak.provider.ProviderConfigProperty;
import org.latchkey.login.Digests;
import org.latchkey.login.store.StoredJson;
import org.latchkey.login.text.Wording;

/**
 * One way to earn a claim. Conditions with the same claim are alternatives.
 *
 * @param issuer the name of a trusted issuer
 * @param type the id of a credential type in its catalogue
 * @param values what the check compares with: none to disclose, several only for "one of"
 */
public record Condition(
    String claim, String issuer, String type, String attribute, Check check, List<String> values) {

  private static final String CLAIM = "claim.name";
  private static final String ISSUER = "issuer";
  private static final String TYPE = "credentialType";
  private static final String ATTRIBUTE = "attribute";
  private static final String CHECK = "condition";
  private static final String VALUE = "value";

  /** A holder's word must not stand where a service expects the provider's. */
  private static final Set<String> RESERVED =
      Set.of(
          "iss",
          "sub",
          "aud",
          "exp",
          "iat",
          "nbf",
          "jti",
          "azp",
          "typ",
          "sid",
          "acr",
          "amr",
          "nonce",
          "scope",
          "auth_time",
          "cnf",
          "active",
          "client_id",
          RecognitionMapper.CLAIM);

  static final List<ProviderConfigProperty> FORM =
      List.of(
          field(
              CLAIM,
              "Claim",
              "The service gets true under this name, or the value if it is disclosed. Mappers"
                  + " of one scope with the same claim are alternatives."),
          field(ISSUER, "Issuer", "The name of a trusted issuer, from Realm settings > Keys."),
          field(TYPE, "Credential type", "Its id at that issuer, such as identity."),
          field(ATTRIBUTE, "Attribute", "Such as nationality; for an age, birthdate."),
          new ProviderConfigProperty(
              CHECK,
              "Condition",
              "Equals and one of show the value to this realm, though not to the service. The"
                  + " bounds show it to nobody.",
              LIST_TYPE,
              Check.DISCLOSE.label(),
              Arrays.stream(Check.values()).map(Check::label).toArray(String[]::new)),
          field(
              VALUE,
              "Value",
              "Empty to disclose. For one of, values separated by commas. For a bound, a whole"
                  + " number, a date like 1990-12-31, or an age in years."));

  /** Reads a mapper's settings. */
  public static Condition from(Map<String, String> config) throws ProtocolMapperConfigException {
    String claim = required(config, CLAIM, "Claim");
    require(
        claim.matches("[A-Za-z][\\w:-]{0,63}") && !RESERVED.contains(claim),
        "The claim must be a plain name, and none that OpenID Connect gives a meaning.");
    Check check = checkOf(text(config, CHECK));
    return new Condition(
        claim,
        required(config, ISSUER, "Issuer"),
        required(config, TYPE, "Credential type"),
        required(config, ATTRIBUTE, "Attribute"),
        check,
        valuesOf(check, text(config, VALUE)));
  }

  /** The claim that a mapper names, even if its other settings are not valid. */
  static String claimIn(Map<String, String> config) {
    return text(config, CLAIM);
  }

  /** Changes with anything that the condition says, so that an old proof earns no new claim. */
  public String fingerprint() {
    return Digests.sha256Hex(StoredJson.write(this)).substring(0, 32);
  }

  public String value() {
    return values.get(0);
  }

  /** Whether one credential can meet both. */
  public boolean sharesSourceWith(Condition other) {
    return issuer.equals(other.issuer) && type.equals(other.type);
  }

  String words(Wording wording) {
    String key = "latchkeyCheck." + check.name();
    String value = String.join(", ", values);
    String label =
        wording.find("latchkeyAttribute." + attribute).orElse(attribute.replace('_', ' '));
    return wording
        .find(key + "." + attribute + (values.isEmpty() ? "" : "." + value))
        .orElseGet(() -> wording.format(key, label, value));
  }

  private static Check checkOf(String label) throws ProtocolMapperConfigException {
    for (Check check : Check.values()) {
      if (check.label().equalsIgnoreCase(label)) {
        return check;
      }
    }
    require(label.isEmpty(), "The condition is none of those on the list.");
    return Check.DISCLOSE;
  }

  private static List<String> valuesOf(Check check, String typed)
      throws ProtocolMapperConfigException {
    if (check == Check.DISCLOSE) {
      require(typed.isEmpty(), "Leave the value empty to disclose an attribute.");
      return List.of();
    }
    List<String> values =
        Arrays.stream(check == Check.ONE_OF ? typed.split(",") : new String[] {typed})
            .map(String::strip)
            .filter(value -> !value.isEmpty())
            .distinct()
            .toList();
    require(!values.isEmpty(), "This condition needs a value.");
    if (check == Check.AGE_AT_LEAST || check == Check.AGE_AT_MOST) {
      require(typed.matches("0|[1-9]\\d?|1[0-4]\\d"), "An age is a number of years below 150.");
    } else if (check == Check.AT_LEAST || check == Check.AT_MOST) {
      require(
          typed.matches("0|[1-9]\\d{0,17}") || isDate(typed),
          "A bound is a whole number, or a date like 1990-12-31.");
    }
    return values;
  }

  private static boolean isDate(String typed) {
    try {
      return LocalDate.parse(typed).toString().length() == "1990-12-31".length();
    } catch (DateTimeParseException e) {
      return false;
    }
  }

  private static String required(Map<String, String> config, String key, String label)
      throws ProtocolMapperConfigException {
    require(!text(config, key).isEmpty(), label + " is missing.");
    return text(config, key);
  }

  private static String text(Map<String, String> config, String key) {
    String value = config.get(key);
    return value == null ? "" : value.strip();
  }

  private static void require(boolean holds, String sentence) throws ProtocolMapperConfigException {
    if (!holds) {
      throw new ProtocolMapperConfigException(sentence, sentence);
    }
  }

  private static ProviderConfigProperty field(String key, String label, String help) {
    return new ProviderConfigProperty(key, label, help, STRING_TYPE, null);
  }
}

package org.latchkey.uaf.settings;

import static org.keycloak.provider.ProviderConfigProperty.BOOLEAN_TYPE;
import static org.keycloak.provider.ProviderConfigProperty.FILE_TYPE;
import static org.keycloak.provider.ProviderConfigProperty.STRING_TYPE;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.keycloak.provider.ProviderConfigProperty;
import org.latchkey.login.text.PlainText;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.uaf.Aaid;
import org.latchkey.protocols.uaf.AcceptedModels;
import org.latchkey.protocols.uaf.Metadata;

/** A realm's settings for devices. {@link #FORM} explains each. */
public record UafSettings(
    Metadata metadata,
    AcceptedModels models,
    List<String> facets,
    boolean requireHardware,
    boolean enrolPasswordUsers,
    boolean deletePassword) {

  private static final String STATEMENTS = "metadataStatements";
  private static final String AAIDS = "acceptedAaids";
  private static final String FACETS = "trustedFacets";
  private static final String REQUIRE_HARDWARE = "requireHardware";
  private static final String ENROL_PASSWORD_USERS = "enrolPasswordUsers";
  private static final String DELETE_PASSWORD = "deletePassword";

  private static final Pattern SEPARATORS = Pattern.compile("[\\s\\p{Z},;]+");
  private static final Pattern FACET =
      Pattern.compile(
          "(?i:https)://[^/?#*]+/?|http://(localhost|127\\.0\\.0\\.1)(:\\d+)?/?"
              + "|(ios:bundle-id|android:apk-key-hash[\\w-]*):\\S+");

  public static final List<ProviderConfigProperty> FORM =
      List.of(
          new ProviderConfigProperty(
              ENROL_PASSWORD_USERS,
              "Move password users over",
              "Whoever logs in with a password and has no device must enrol one.",
              BOOLEAN_TYPE,
              false),
          new ProviderConfigProperty(
              DELETE_PASSWORD,
              "Delete the password",
              "Deletes the password when this action enrols an account's first device.",
              BOOLEAN_TYPE,
              true),
          new ProviderConfigProperty(
              STATEMENTS,
              "Metadata statements",
              "FIDO metadata for other vendors' authenticators, as JSON: one statement, a list of"
                  + " them, or the payload of the FIDO Metadata Service. Latchkey's wallets are"
                  + " known without it.",
              FILE_TYPE,
              null),
          new ProviderConfigProperty(
              AAIDS,
              "Accepted authenticators",
              "AAIDs, separated by commas. Empty accepts every model with metadata. Latchkey's"
                  + " wallets are "
                  + Metadata.WALLET_AAID
                  + ".",
              STRING_TYPE,
              null),
          new ProviderConfigProperty(
              REQUIRE_HARDWARE,
              "Require hardware keys",
              "Accepts only keys that a trusted attestation places in a TEE or secure element."
                  + " This shuts out Latchkey's wallets.",
              BOOLEAN_TYPE,
              false),
          new ProviderConfigProperty(
              FACETS,
              "Trusted facets",
              "Other vendors' UAF apps and other sites' web wallets, separated by commas:"
                  + " https://host (http on loopback only), ios:bundle-id:... or"
                  + " android:apk-key-hash:... This server and its wallet are always trusted.",
              STRING_TYPE,
              null));

  public static UafSettings parse(Map<String, String> config) throws InvalidSetting {
    Metadata metadata = metadata(text(config, STATEMENTS));
    return new UafSettings(
        metadata,
        AcceptedModels.of(metadata, aaids(text(config, AAIDS), metadata)),
        facets(text(config, FACETS)),
        flag(config, REQUIRE_HARDWARE, false),
        flag(config, ENROL_PASSWORD_USERS, false),
        flag(config, DELETE_PASSWORD, true));
  }

  private static Metadata metadata(String statements) throws InvalidSetting {
    try {
      return statements.isEmpty()
          ? Metadata.builtIn()
          : Metadata.builtIn().and(Metadata.parse(statements));
    } catch (FormatException e) {
      throw new InvalidSetting(STATEMENTS, "The metadata cannot be read: " + e.getMessage());
    }
  }

  private static List<Aaid> aaids(String list, Metadata metadata) throws InvalidSetting {
    AcceptedModels eligible = AcceptedModels.of(metadata, List.of());
    List<Aaid> aaids = new ArrayList<>();
    for (String word : words(list)) {
      Aaid aaid;
      try {
        aaid = new Aaid(word);
      } catch (IllegalArgumentException e) {
        throw new InvalidSetting(AAIDS, PlainText.name(word) + " is no AAID, like 12AB#34CD.");
      }
      if (!eligible.contains(aaid)) {
        throw new InvalidSetting(
            AAIDS,
            metadata.find(aaid).isEmpty()
                ? "There is no metadata statement for " + aaid + "."
                : aaid + " is revoked, or can sign without verifying its user.");
      }
      aaids.add(aaid);
    }
    return aaids;
  }

  private static List<String> facets(String list) throws InvalidSetting {
    List<String> facets = words(list);
    for (String facet : facets) {
      if (!FACET.matcher(facet).matches()) {
        throw new InvalidSetting(
            FACETS,
            PlainText.name(facet)
                + " is no facet: give an https origin, ios:bundle-id:... or"
                + " android:apk-key-hash:...");
      }
    }
    return facets;
  }

  private static boolean flag(Map<String, String> config, String key, boolean fallback)
      throws InvalidSetting {
    return switch (text(config, key).toLowerCase(Locale.ROOT)) {
      case "" -> fallback;
      case "true" -> true;
      case "false" -> false;
      default -> throw new InvalidSetting(key, key + " must be true or false.");
    };
  }

  private static List<String> words(String list) {
    return SEPARATORS.splitAsStream(list).filter(word -> !word.isEmpty()).toList();
  }

  private static String text(Map<String, String> config, String key) {
    String value = config.get(key);
    return value == null ? "" : value.strip();
  }
}

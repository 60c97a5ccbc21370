package org.latchkey.pabac.issuer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.keycloak.component.ComponentModel;
import org.keycloak.keys.KeyProvider;
import org.keycloak.models.RealmModel;
import org.latchkey.login.Digests;
import org.latchkey.login.attributes.VerifiedAttribute;
import org.latchkey.login.http.Refused;
import org.latchkey.login.text.PlainText;
import org.latchkey.protocols.credentials.Catalogue;
import org.latchkey.protocols.idemix.Attribute;
import org.latchkey.protocols.idemix.CredentialType;
import org.latchkey.protocols.uprove.Schema;

/**
 * A credential type as its admin defined it, in the terms of both stacks.
 *
 * @param idemix under an id that changes with the attributes, so that no verifier can take one
 *     layout for another
 */
record TypeConfig(String id, String name, CredentialType idemix, Schema tokens) {
  static final String PROVIDER = "latchkey-credential-type";

  static final String ID = "typeId";
  static final String ATTRIBUTES = "attributes";
  static final String AGES = "ageThresholds";
  static final String WEEKS = "idemixValidityWeeks";
  static final String DAYS = "uProveValidityDays";
  static final String REVOCABLE = "revocable";

  static final String DEFAULT_AGES = "18, 21";
  static final int DEFAULT_WEEKS = 26;

  /** A token cannot be revoked, so this is how long a lost device can go on showing it. */
  static final int DEFAULT_DAYS = 7;

  static final int MOST_ATTRIBUTES = 20;
  static final int MOST_WEEKS = 260;
  static final int MOST_DAYS = 31;
  private static final int MOST_AGES = 10;
  private static final int OLDEST_AGE = 120;
  private static final int LAYOUT_DIGITS = 16;

  private static final Pattern TYPE_ID = Pattern.compile("[a-z][a-z0-9_-]{0,39}");
  private static final Pattern WHOLE_NUMBER = Pattern.compile("[0-9]{1,4}");
  private static final Pattern RESERVED = Pattern.compile("revocation|age_over_.*");
  private static final Logger LOG = Logger.getLogger(TypeConfig.class);

  static Stream<ComponentModel> componentsOf(RealmModel realm) {
    return realm
        .getComponentsStream(realm.getId(), KeyProvider.class.getName())
        .filter(component -> PROVIDER.equals(component.getProviderId()));
  }

  /** By id. */
  static List<TypeConfig> allOf(RealmModel realm) {
    List<TypeConfig> types = new ArrayList<>();
    for (ComponentModel component : componentsOf(realm).toList()) {
      try {
        types.add(parse(component));
      } catch (Refused invalid) {
        // Keycloak writes an edit into the cached component before it has the edit checked.
        LOG.debugf("Passing over credential type %s: %s", component.getId(), invalid.sentence());
      }
    }
    types.sort(Comparator.comparing(TypeConfig::id));
    return types;
  }

  static Optional<TypeConfig> find(RealmModel realm, String id) {
    return allOf(realm).stream().filter(type -> type.id.equals(id)).findAny();
  }

  static String idOf(ComponentModel component) {
    return setting(component, ID, "");
  }

  /** Refuses with a sentence for the admin. */
  static TypeConfig parse(ComponentModel component) throws Refused {
    String id = idOf(component);
    require(
        TYPE_ID.matcher(id).matches(),
        "The type ID must have 1 to 40 lower-case letters, digits, - and _, and begin with a"
            + " letter.");
    String name = PlainText.name(Objects.requireNonNullElse(component.getName(), ""));
    List<Attribute> stated = attributes(setting(component, ATTRIBUTES, ""));
    Set<Integer> ages = ages(setting(component, AGES, DEFAULT_AGES));
    int weeks =
        number(
            setting(component, WEEKS, String.valueOf(DEFAULT_WEEKS)),
            2,
            MOST_WEEKS,
            "The Idemix validity in weeks");
    int days =
        number(
            setting(component, DAYS, String.valueOf(DEFAULT_DAYS)),
            1,
            MOST_DAYS,
            "The U-Prove validity in days");

    List<Attribute> signed = new ArrayList<>(stated);
    if (isTrue(setting(component, REVOCABLE, "true"))) {
      signed.add(Attribute.revocation());
    }
    List<String> inTokens = new ArrayList<>(stated.stream().map(Attribute::name).toList());
    if (stated.contains(Attribute.date(Catalogue.BIRTHDATE))) {
      ages.forEach(age -> inTokens.add(Catalogue.ageAttribute(age)));
    }
    return new TypeConfig(
        id,
        name.isEmpty() ? id : name,
        new CredentialType(id + "." + digestOf(signed), signed, weeks),
        new Schema(id, inTokens, days));
  }

  /** Differs whenever a key made for one definition could not serve the other. */
  String layout() {
    return Digests.sha256Hex(
        String.join(
            "\n",
            idemix.id(),
            String.valueOf(idemix.validityWeeks()),
            String.join(" ", tokens.attributes()),
            String.valueOf(tokens.validDays())));
  }

  private static String digestOf(List<Attribute> attributes) {
    String listed =
        attributes.stream()
            .map(attribute -> attribute.name() + ":" + attribute.kind().name())
            .collect(Collectors.joining(" "));
    return Digests.sha256Hex(listed).substring(0, LAYOUT_DIGITS);
  }

  /** One line and not a multivalued setting, whose order Keycloak does not keep. */
  private static List<Attribute> attributes(String line) throws Refused {
    List<String> entries = entries(line);
    require(
        !entries.isEmpty() && entries.size() <= MOST_ATTRIBUTES,
        "List 1 to " + MOST_ATTRIBUTES + " attributes, like: given_name, birthdate:date");
    Map<String, Attribute> attributes = new LinkedHashMap<>();
    for (String entry : entries) {
      Attribute attribute = attribute(entry);
      require(
          attributes.put(attribute.name(), attribute) == null,
          "The attribute " + attribute.name() + " is listed twice.");
    }
    return List.copyOf(attributes.values());
  }

  private static Attribute attribute(String entry) throws Refused {
    String[] parts = entry.split(":", 2);
    String name = VerifiedAttribute.requireName(parts[0].strip());
    require(
        !RESERVED.matcher(name).matches(),
        "The name " + name + " is reserved: ages and revocation have settings of their own.");
    boolean isBirthdate = name.equals(Catalogue.BIRTHDATE);
    String usual = isBirthdate ? "date" : "text";
    String kind = parts.length == 1 ? usual : parts[1].strip().toLowerCase(Locale.ROOT);
    require(!isBirthdate || kind.equals(usual), "The kind of birthdate must be date.");
    return switch (kind) {
      case "text" -> Attribute.optionalText(name);
      case "date" -> Attribute.date(name);
      case "number" -> Attribute.number(name);
      default -> throw Refused.badRequest("The kind of " + name + " must be text, date or number.");
    };
  }

  private static Set<Integer> ages(String line) throws Refused {
    List<String> entries = line.equalsIgnoreCase("none") ? List.of() : entries(line);
    require(entries.size() <= MOST_AGES, "A type has at most " + MOST_AGES + " age thresholds.");
    Set<Integer> ages = new TreeSet<>();
    for (String entry : entries) {
      ages.add(number(entry, 1, OLDEST_AGE, "Each age threshold"));
    }
    return ages;
  }

  private static List<String> entries(String line) {
    return Arrays.stream(line.split("[,\\n]"))
        .map(String::strip)
        .filter(entry -> !entry.isEmpty())
        .toList();
  }

  private static int number(String text, int least, int most, String what) throws Refused {
    int number = WHOLE_NUMBER.matcher(text).matches() ? Integer.parseInt(text) : -1;
    require(
        number >= least && number <= most,
        what + " must be a whole number from " + least + " to " + most + ".");
    return number;
  }

  private static boolean isTrue(String text) throws Refused {
    boolean isTrue = Boolean.parseBoolean(text);
    require(isTrue || text.equalsIgnoreCase("false"), "Revocable must be true or false.");
    return isTrue;
  }

  /** Several values, as an admin's script may send for a list, are read as one line. */
  private static String setting(ComponentModel component, String key, String fallback) {
    List<String> values = component.getConfig() == null ? null : component.getConfig().get(key);
    String line =
        Stream.ofNullable(values)
            .flatMap(List::stream)
            .filter(Objects::nonNull)
            .collect(Collectors.joining(","))
            .strip();
    return line.isEmpty() ? fallback : line;
  }

  private static void require(boolean rule, String sentence) throws Refused {
    if (!rule) {
      throw Refused.badRequest(sentence);
    }
  }
}

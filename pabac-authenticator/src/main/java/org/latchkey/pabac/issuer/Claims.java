package org.latchkey.pabac.issuer;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.latchkey.login.http.Problem;
import org.latchkey.login.http.Refused;
import org.latchkey.protocols.credentials.Catalogue;
import org.latchkey.protocols.idemix.Attribute;
import org.latchkey.protocols.idemix.CredentialType;
import org.latchkey.protocols.uprove.Schema;

/** What a credential says about a user. */
final class Claims {
  private static final Pattern AGE = Pattern.compile("age_over_([0-9]+)");

  private Claims() {}

  /** The verified attributes that go into a type. Refuses with what the user is missing. */
  static Map<String, String> of(CredentialType type, Map<String, String> verified) throws Refused {
    Map<String, String> values = new LinkedHashMap<>();
    List<String> absent = new ArrayList<>();
    List<String> needed = new ArrayList<>();
    for (Attribute attribute : type.attributes()) {
      if (attribute.kind() == Attribute.Kind.REVOCATION) {
        continue;
      }
      String value = verified.get(attribute.name());
      if (value != null) {
        values.put(attribute.name(), value);
      } else {
        (attribute.optional() ? absent : needed).add(attribute.name());
      }
    }
    if (!needed.isEmpty()) {
      throw missing(String.join(" and ", needed));
    }
    if (values.isEmpty()) {
      throw missing(String.join(" or ", absent));
    }
    return values;
  }

  /** The same values as a U-Prove token holds them. Ages are those of the day in UTC. */
  static Map<String, String> inToken(Schema schema, Map<String, String> values, Instant now) {
    Map<String, String> inToken = new HashMap<>();
    LocalDate today = LocalDate.ofInstant(now, ZoneOffset.UTC);
    for (String name : schema.attributes()) {
      Matcher age = AGE.matcher(name);
      if (age.matches()) {
        LocalDate born = LocalDate.parse(Objects.requireNonNull(values.get(Catalogue.BIRTHDATE)));
        LocalDate latest = today.minusYears(Integer.parseInt(age.group(1)));
        inToken.put(name, String.valueOf(!born.isAfter(latest)));
      } else {
        inToken.put(name, values.getOrDefault(name, Catalogue.ABSENT));
      }
    }
    return inToken;
  }

  private static Refused missing(String names) {
    return new Refused(
        Problem.NOT_ALLOWED,
        "attribute_missing",
        "It needs a verified " + names + ", which your account lacks. Ask your administrator.");
  }
}

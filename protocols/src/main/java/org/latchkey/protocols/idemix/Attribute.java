package org.latchkey.protocols.idemix;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import java.util.regex.Pattern;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * One attribute of a credential type. Its values are strings, in the form that its kind gives.
 *
 * @param name up to 64 ASCII letters, digits and {@code _.:-}
 * @param optional whether a credential may lack it; only text may, because an absent value is
 *     signed as 0 and would meet every upper bound
 */
public record Attribute(String name, Kind kind, boolean optional) {
  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9_.:-]{1,64}");

  /** What an attribute holds, and who sets it. */
  public enum Kind {
    /** Up to 1024 bytes of UTF-8. */
    TEXT,
    /** A whole number from 0 to {@link Long#MAX_VALUE}, in decimal. It can be compared unseen. */
    NUMBER,
    /** A date such as 1969-07-20. It can be compared unseen. */
    DATE,
    /** A random number that the issuer signs without learning it, shown in base 62. */
    RANDOM,
    /** Makes a type revocable. It has no value to give or to disclose. */
    REVOCATION
  }

  public Attribute {
    if (!NAME.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "An attribute's name has 1 to 64 ASCII letters, digits and _.:-");
    }
    if (optional && kind != Kind.TEXT) {
      throw new IllegalArgumentException(name + " cannot be optional; only text can");
    }
  }

  public static Attribute text(String name) {
    return new Attribute(name, Kind.TEXT, false);
  }

  public static Attribute optionalText(String name) {
    return new Attribute(name, Kind.TEXT, true);
  }

  public static Attribute number(String name) {
    return new Attribute(name, Kind.NUMBER, false);
  }

  public static Attribute date(String name) {
    return new Attribute(name, Kind.DATE, false);
  }

  public static Attribute random(String name) {
    return new Attribute(name, Kind.RANDOM, false);
  }

  public static Attribute revocation() {
    return new Attribute("revocation", Kind.REVOCATION, false);
  }

  boolean isOrdered() {
    return kind == Kind.NUMBER || kind == Kind.DATE;
  }

  /** Whether the issuer states its value. */
  boolean isStated() {
    return kind == Kind.TEXT || isOrdered();
  }

  static Attribute read(Json json) throws FormatException {
    String name = json.get("name").string();
    String kindName = json.get("kind").string();
    boolean optional = json.optional("optional", Json::bool).orElse(false);
    for (Kind kind : Kind.values()) {
      if (nameOf(kind).equals(kindName)) {
        return Wire.checked(json, () -> new Attribute(name, kind, optional));
      }
    }
    throw json.get("kind").error("is not a known kind");
  }

  ObjectNode toNode() {
    ObjectNode json = Json.newObject().put("name", name).put("kind", nameOf(kind));
    return optional ? json.put("optional", true) : json;
  }

  private static String nameOf(Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }
}

package org.latchkey.protocols.uprove;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.bouncycastle.math.ec.ECPoint;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** What both sides agree that a batch of tokens shall hold: a value for each attribute, and TI. */
record Content(IssuerParameters key, List<Bytes> values, Bytes tokenInformation) {
  /**
   * Throws {@link IllegalArgumentException} unless each attribute has a value that may be issued.
   */
  static Content of(IssuerParameters key, Map<String, String> attributes, Bytes tokenInformation) {
    List<String> names = key.attributeNames();
    if (!attributes.keySet().equals(Set.copyOf(names))) {
      throw new IllegalArgumentException("The attributes must be exactly " + names);
    }
    List<Bytes> values = new ArrayList<>();
    for (String name : names) {
      String text = Objects.requireNonNull(attributes.get(name));
      Bytes value = Bytes.utf8(text);
      // Microsoft's implementations disagree on an empty value, so none is issued.
      if (value.isEmpty()
          || value.length() > Limits.ATTRIBUTE_BYTES
          || !UTF_8.newEncoder().canEncode(text)
          || !key.fits(values.size() + 1, value)) {
        throw new IllegalArgumentException(
            name
                + " must be text of 1 to "
                + Limits.ATTRIBUTE_BYTES
                + " bytes that the key can sign");
      }
      values.add(value);
    }
    return new Content(key, List.copyOf(values), tokenInformation);
  }

  Map<String, String> attributes() {
    Map<String, String> attributes = new LinkedHashMap<>();
    Iterator<Bytes> value = values.iterator();
    key.attributeNames()
        .forEach(name -> attributes.put(name, new String(value.next().toArray(), UTF_8)));
    return Collections.unmodifiableMap(attributes);
  }

  Instant expiry() {
    try {
      return key.specification.expiry(tokenInformation);
    } catch (FormatException e) {
      throw new IllegalStateException("TI was checked when it was read", e);
    }
  }

  Bytes value(int index) {
    return values.get(index - 1);
  }

  BigInteger x(int index) {
    return key.x(index, value(index));
  }

  /** The point that the issuer signs, blinded, in every token of the batch. */
  ECPoint gamma(Optional<ECPoint> hd) {
    Suite suite = key.suite;
    BigInteger xt = key.xt(tokenInformation, hd.isPresent());
    ECPoint sum = key.g0.add(suite.times(xt, suite.generators.get(Generators.TOKEN)));
    for (int index : key.indices()) {
      sum = sum.add(suite.times(x(index), suite.generators.get(index)));
    }
    return hd.map(sum::add).orElse(sum).normalize();
  }

  static Content read(Json json, IssuerParameters key) throws FormatException {
    int n = key.specification.attributeCount();
    List<Bytes> values =
        Wire.list(json.get("A"), n, n, value -> Wire.bytes(value, 0, Limits.ATTRIBUTE_BYTES));
    for (int index : key.indices()) {
      if (!key.fits(index, values.get(index - 1))) {
        throw json.get("A").error("holds an integer that is not less than the group's order");
      }
    }
    Bytes tokenInformation = Wire.bytes(json.get("TI"), 0, Limits.TOKEN_INFORMATION_BYTES);
    key.specification.expiry(tokenInformation);
    return new Content(key, values, tokenInformation);
  }

  ObjectNode writeInto(ObjectNode json) {
    return json.put("TI", tokenInformation.toBase64Url())
        .set("A", Wire.array(values, Bytes::toBase64Url));
  }
}

package org.latchkey.protocols.uprove;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.util.Collections;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** An issuer's private key. */
public final class IssuerKey {
  final BigInteger y0;
  private final IssuerParameters parameters;

  IssuerKey(IssuerParameters parameters, BigInteger y0) {
    this.parameters = parameters;
    this.y0 = y0;
  }

  /** A new key on P-256. It costs one point multiplication. */
  public static IssuerKey generate(Schema schema) {
    Suite suite = Suite.P256;
    BigInteger y0 = Randomness.SECURE.next(suite);
    return new IssuerKey(
        IssuerParameters.identified(
            suite,
            suite.times(y0, suite.generators.g),
            Collections.nCopies(schema.attributes().size(), true),
            Specification.of(schema)),
        y0);
  }

  /** The part to publish. */
  public IssuerParameters parameters() {
    return parameters;
  }

  /** The stored form, a private JWK with a version. It is secret. */
  public String toJson() {
    ObjectNode json = Wire.newStored().setAll(parameters.write());
    return json.put("y0", Wire.encode(y0)).toString();
  }

  public static IssuerKey fromJson(String text) throws FormatException {
    Json json = Wire.parseStored("private key", text);
    IssuerParameters parameters = IssuerParameters.read(json);
    Suite suite = parameters.suite;
    BigInteger y0 = Wire.secret(json.get("y0"), suite);
    if (!suite.times(y0, suite.generators.g).equals(parameters.g0)) {
      throw json.get("y0").error("does not belong to g0");
    }
    return new IssuerKey(parameters, y0);
  }
}

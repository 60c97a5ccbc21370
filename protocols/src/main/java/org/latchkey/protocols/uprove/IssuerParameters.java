package org.latchkey.protocols.uprove;

import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.bouncycastle.math.ec.ECPoint;
import org.jspecify.annotations.Nullable;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** An issuer's public key, with the description of its tokens. */
public final class IssuerParameters {
  private static final int MAX_KEYS = 256;
  private static final int TOKEN_VERSION = 1;

  final Suite suite;
  final ECPoint g0;
  final Specification specification;
  private final Bytes keyId;

  // The flags e1 to en: whether an attribute is hashed, or taken as an integer.
  private final List<Boolean> hashed;
  private final Map<Boolean, Bytes> digests = new ConcurrentHashMap<>();

  IssuerParameters(
      Suite suite, Bytes keyId, ECPoint g0, List<Boolean> hashed, Specification specification) {
    this.suite = suite;
    this.keyId = keyId;
    this.g0 = g0.normalize();
    this.hashed = List.copyOf(hashed);
    this.specification = specification;
  }

  /** Parameters under the identifier that the framework recommends. */
  static IssuerParameters identified(
      Suite suite, ECPoint g0, List<Boolean> hashed, Specification specification) {
    var unnamed = new IssuerParameters(suite, Bytes.EMPTY, g0, hashed, specification);
    return new IssuerParameters(
        suite, unnamed.describe(suite.hash(), false), g0, hashed, specification);
  }

  /** The {@code kid}, by which a token names its key. A foreign issuer may choose any. */
  public Bytes keyId() {
    return keyId;
  }

  /** Empty for a key that other software made. */
  public Optional<Schema> schema() {
    return specification.schema();
  }

  /** The schema's names, or else "1", "2" and so on. */
  public List<String> attributeNames() {
    return schema()
        .map(Schema::attributes)
        .orElseGet(() -> indices().stream().map(String::valueOf).toList());
  }

  /** 1 to n. */
  List<Integer> indices() {
    return IntStream.rangeClosed(1, hashed.size()).boxed().toList();
  }

  /** The digest {@code P}. It differs for device-protected tokens, which binds that flag. */
  Bytes digest(boolean deviceProtected) {
    return digests.computeIfAbsent(
        deviceProtected, device -> describe(suite.hash().bytes(keyId).group(), device));
  }

  private Bytes describe(Hash hash, boolean deviceProtected) {
    List<ECPoint> generators = new ArrayList<>(List.of(g0));
    indices().forEach(index -> generators.add(suite.generators.get(index)));
    generators.add(suite.generators.get(Generators.TOKEN));
    if (deviceProtected) {
      generators.add(suite.generators.get(Generators.DEVICE));
    }
    return hash.list(generators, Hash::point)
        .list(hashed, (into, flag) -> into.octet(flag ? 1 : 0))
        .bytes(specification.encoded())
        .toDigest();
  }

  BigInteger xt(Bytes tokenInformation, boolean deviceProtected) {
    return suite
        .hash()
        .octet(TOKEN_VERSION)
        .bytes(digest(deviceProtected))
        .bytes(tokenInformation)
        .toScalar();
  }

  /** Whether the value can be that attribute: one that is not hashed must be a scalar. */
  boolean fits(int index, Bytes value) {
    return hashed.get(index - 1) || new BigInteger(1, value.toArray()).compareTo(suite.q) < 0;
  }

  /** The scalar of an attribute that {@linkplain #fits fits}. */
  BigInteger x(int index, Bytes value) {
    return hashed.get(index - 1) && !value.isEmpty()
        ? suite.hash().bytes(value).toScalar()
        : new BigInteger(1, value.toArray());
  }

  /** Reads a public JWK. */
  public static IssuerParameters fromJwk(String jwk) throws FormatException {
    return read(Wire.parse("key", jwk));
  }

  /** Reads the U-Prove keys of a JWK set, and passes over keys of other types. */
  public static List<IssuerParameters> fromJwks(String jwks) throws FormatException {
    Json keys = Wire.parse("key set", jwks).get("keys");
    Map<Bytes, IssuerParameters> found = new LinkedHashMap<>();
    for (Json key : Wire.list(keys, 0, MAX_KEYS, Json::object)) {
      if (key.get("kty").string().equals("UP")) {
        IssuerParameters parameters = read(key);
        if (found.put(parameters.keyId, parameters) != null) {
          throw key.get("kid").error("is also an earlier key's");
        }
      }
    }
    return List.copyOf(found.values());
  }

  static IssuerParameters read(Json json) throws FormatException {
    if (!json.get("kty").string().equals("UP")) {
      throw json.get("kty").error("must be UP");
    }
    Suite suite = Suite.read(json.get("alg"));
    Specification specification = Specification.read(json.get("spec"));
    int n = specification.attributeCount();
    return new IssuerParameters(
        suite,
        Wire.bytes(json.get("kid"), 1, Limits.KEY_ID_BYTES),
        Wire.point(json.get("g0"), suite),
        json.optional("e", e -> Wire.list(e, n, n, flag -> flag.integer(0, 1) == 1))
            .orElse(Collections.nCopies(n, true)),
        specification);
  }

  public String toJwk() {
    return write().toString();
  }

  /** The JWK set to publish. */
  public static String toJwks(Collection<IssuerParameters> keys) {
    return Json.newObject().set("keys", Json.arrayOf(keys, IssuerParameters::write)).toString();
  }

  ObjectNode write() {
    return Json.newObject()
        .put("kty", "UP")
        .put("alg", suite.alg)
        .put("kid", keyId.toBase64Url())
        .put("g0", Wire.encode(g0))
        .put("spec", specification.encoded().toBase64Url())
        .set("e", Json.arrayOf(hashed, flag -> IntNode.valueOf(flag ? 1 : 0)));
  }

  /** Compares the whole key, not only its identifier. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IssuerParameters that && digest(false).equals(that.digest(false));
  }

  @Override
  public int hashCode() {
    return keyId.hashCode();
  }
}

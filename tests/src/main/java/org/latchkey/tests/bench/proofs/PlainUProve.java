package org.latchkey.tests.bench.proofs;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.bouncycastle.asn1.x9.X9ECParameters;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.math.ec.ECCurve;
import org.bouncycastle.math.ec.ECFieldElement;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.util.BigIntegers;
import org.latchkey.protocols.Bytes;

/**
 * The yardstick: a U-Prove verifier on P-256 that makes one {@link ECPoint#multiply} for each term.
 * It uses the same fast curve as the library, and likewise keeps the generators and the key's
 * digest. It checks the equations and little else, which can only flatter it.
 */
final class PlainUProve {
  private static final X9ECParameters GROUP = CustomNamedCurves.getByName("P-256");
  private static final ECCurve CURVE = GROUP.getCurve();
  private static final String PROFILE = "U-Prove Recommended Parameters ProfileP-256";
  private static final ObjectMapper MAPPER = new ObjectMapper();

  // g0, and then one for each attribute.
  private final List<ECPoint> g = new ArrayList<>();
  private final ECPoint gt = derive(Bytes.utf8(PROFILE), 255);
  private final ECPoint gd = derive(Bytes.utf8(PROFILE), 254);
  private final Bytes keyDigest;
  private final Bytes keyDigestWithDevice;

  PlainUProve(String jwk) throws IOException {
    JsonNode key = MAPPER.readTree(jwk);
    g.add(point(key.path("g0")));
    for (int i = 1; i <= key.path("e").size(); i++) {
      g.add(derive(Bytes.utf8(PROFILE), i));
    }
    keyDigest = digestOf(key, List.of(gt));
    keyDigestWithDevice = digestOf(key, List.of(gt, gd));
  }

  private Bytes digestOf(JsonNode key, List<ECPoint> last) {
    Object[] group = {
      CURVE.getField().getCharacteristic(),
      CURVE.getA().toBigInteger(),
      CURVE.getB().toBigInteger(),
      GROUP.getG(),
      GROUP.getN(),
      GROUP.getH()
    };
    return hash(
        bytes(key.path("kid")),
        group,
        Stream.concat(g.stream(), last.stream()).toList(),
        Collections.nCopies(g.size() - 1, (byte) 1),
        bytes(key.path("spec")));
  }

  boolean verify(String jws) throws IOException {
    String[] parts = jws.split("\\.", 3);
    JsonNode shown = MAPPER.readTree(Bytes.fromBase64Url(parts[2]).toArray());
    JsonNode token = shown.path("upt");
    JsonNode proof = shown.path("pp");
    ECPoint h = point(token.path("h"));
    ECPoint sigmaZ = point(token.path("sZp"));
    BigInteger sigmaC = integer(bytes(token.path("sCp")));
    BigInteger sigmaR = integer(bytes(token.path("sRp")));
    ECPoint sigmaA = GROUP.getG().multiply(sigmaR).subtract(g.get(0).multiply(sigmaC));
    ECPoint sigmaB = h.multiply(sigmaR).subtract(sigmaZ.multiply(sigmaC));
    if (!sigmaC.equals(toScalar(h, bytes(token.path("PI")), sigmaZ, sigmaA, sigmaB))) {
      return false;
    }

    SortedMap<Integer, BigInteger> x = new TreeMap<>();
    proof.path("A").forEachEntry((i, value) -> x.put(Integer.valueOf(i), toScalar(bytes(value))));
    Bytes a = bytes(proof.path("a"));
    Bytes ap = bytes(proof.path("ap"));
    Bytes cp =
        hash(
            hash(h, sigmaZ, sigmaC, sigmaR),
            a,
            x.keySet(),
            x.values(),
            new Object[] {List.of(), List.of(), List.of(), 0},
            ap,
            bytes(proof.path("Ps")),
            Bytes.fromBase64Url(parts[1]));
    BigInteger c = toScalar(List.of(cp, Bytes.EMPTY));
    return a.equals(hash(announcement(token, proof, h, x, c)))
        && (!proof.has("Ps") || ap.equals(hash(pseudonymAnnouncement(shown, c))));
  }

  private ECPoint announcement(
      JsonNode token, JsonNode proof, ECPoint h, Map<Integer, BigInteger> x, BigInteger c) {
    boolean device = token.has("d");
    BigInteger xt =
        toScalar((byte) 1, device ? keyDigestWithDevice : keyDigest, bytes(token.path("TI")));
    Iterator<JsonNode> r = proof.path("r").elements();
    ECPoint disclosed = g.get(0).add(gt.multiply(xt));
    ECPoint hidden = h.multiply(integer(bytes(r.next())));
    for (int i = 1; i < g.size(); i++) {
      if (x.containsKey(i)) {
        disclosed = disclosed.add(g.get(i).multiply(x.get(i)));
      } else {
        hidden = hidden.add(g.get(i).multiply(integer(bytes(r.next()))));
      }
    }
    ECPoint sum = hidden.subtract(disclosed.multiply(c));
    return device ? sum.add(gd.multiply(integer(bytes(proof.path("rd"))))) : sum;
  }

  private static ECPoint pseudonymAnnouncement(JsonNode shown, BigInteger c) {
    ECPoint gs = derive(bytes(shown.path("s")), 0);
    return point(shown.at("/pp/Ps"))
        .multiply(c)
        .add(gs.multiply(integer(bytes(shown.at("/pp/rd")))));
  }

  private static ECPoint derive(Bytes context, int index) {
    String prefix = new String(context.toArray(), UTF_8) + index;
    for (int attempt = 0; ; attempt++) {
      BigInteger hashed = integer(Bytes.utf8(prefix + attempt + "0").sha256());
      ECFieldElement x = CURVE.fromBigInteger(hashed.mod(CURVE.getField().getCharacteristic()));
      ECFieldElement y = x.square().add(CURVE.getA()).multiply(x).add(CURVE.getB()).sqrt();
      if (y != null) {
        return CURVE.createPoint(x.toBigInteger(), y.toBigInteger().min(y.negate().toBigInteger()));
      }
    }
  }

  private static BigInteger toScalar(Object... values) {
    return integer(hash(values)).mod(GROUP.getN());
  }

  private static Bytes hash(Object... values) {
    var out = new ByteArrayOutputStream();
    write(out, values);
    return Bytes.copyOf(out.toByteArray()).sha256();
  }

  // The specification's formatting. A collection is a list with its count; an array has no count.
  private static void write(ByteArrayOutputStream out, Object value) {
    if (value instanceof Object[] values) {
      Stream.of(values).forEach(element -> write(out, element));
    } else if (value instanceof Collection<?> list) {
      write(out, new Object[] {list.size(), list.toArray()});
    } else if (value instanceof Byte octet) {
      out.write(octet);
    } else if (value instanceof Integer number) {
      out.writeBytes(ByteBuffer.allocate(Integer.BYTES).putInt(number).array());
    } else if (value instanceof BigInteger scalar) {
      write(out, Bytes.copyOf(BigIntegers.asUnsignedByteArray(scalar)));
    } else if (value instanceof ECPoint point) {
      write(out, Bytes.copyOf(point.getEncoded(false)));
    } else {
      Bytes string = (Bytes) value;
      write(out, string.length());
      out.writeBytes(string.toArray());
    }
  }

  private static Bytes bytes(JsonNode value) {
    return Bytes.fromBase64Url(value.asText());
  }

  private static BigInteger integer(Bytes bytes) {
    return new BigInteger(1, bytes.toArray());
  }

  private static ECPoint point(JsonNode value) {
    return CURVE.decodePoint(bytes(value).toArray());
  }
}

package org.latchkey.tests.bench.proofs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.DERSequence;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.idemix.Audience;

/**
 * The yardstick: a verifier of one Idemix disclosure at 2048 bits that makes one {@link
 * BigInteger#modPow} for each term. Like the library, it keeps the inverse of Z. It checks the
 * equation and nothing else, which can only flatter it.
 */
final class PlainIdemix {
  private static final ObjectMapper MAPPER = new ObjectMapper();
  private static final Pattern ELEMENT = Pattern.compile("<(\\w+)>(\\d+)<");
  private static final BigInteger SMALLEST_E = BigInteger.ONE.shiftLeft(644);

  private final Map<String, BigInteger> key = new HashMap<>();
  private final BigInteger n;
  private final BigInteger inverseOfZ;
  private final BigInteger context;
  private final BigInteger nonce;

  PlainIdemix(String keyXml, String request) throws IOException {
    for (Matcher element = ELEMENT.matcher(keyXml); element.find(); ) {
      key.put(element.group(1), new BigInteger(element.group(2)));
    }
    n = element("n");
    inverseOfZ = element("Z").modInverse(n);
    Audience shop = IdemixShowings.SHOP;
    context = hash(Bytes.utf8(String.join("\n", "service", shop.verifier(), shop.service())));
    nonce = number(MAPPER.readTree(request).get("nonce"));
  }

  boolean verify(String presentation) throws IOException {
    JsonNode proof = MAPPER.readTree(presentation).at("/proofs/0");
    BigInteger c = number(proof.get("c"));
    BigInteger a = number(proof.get("A"));
    List<BigInteger> terms = new ArrayList<>();
    terms.add(inverseOfZ.modPow(c, n));
    terms.add(a.modPow(number(proof.get("e_response")).add(c.multiply(SMALLEST_E)), n));
    terms.add(element("S").modPow(number(proof.get("v_response")), n));
    proof.get("a_responses").forEachEntry((i, response) -> terms.add(power(i, number(response))));
    proof.get("a_disclosed").forEachEntry((i, m) -> terms.add(power(i, c.multiply(number(m)))));
    BigInteger commitment = terms.stream().reduce((x, y) -> x.multiply(y).mod(n)).orElseThrow();

    ASN1Encodable[] counted =
        Stream.of(BigInteger.valueOf(4), context, a, commitment, nonce)
            .map(ASN1Integer::new)
            .toArray(ASN1Encodable[]::new);
    return hash(Bytes.copyOf(new DERSequence(counted).getEncoded())).equals(c);
  }

  private BigInteger power(String index, BigInteger exponent) {
    return element("Base_" + index).modPow(exponent, n);
  }

  private BigInteger element(String name) {
    return Objects.requireNonNull(key.get(name));
  }

  private static BigInteger number(JsonNode base64) {
    return new BigInteger(1, Base64.getDecoder().decode(base64.asText()));
  }

  private static BigInteger hash(Bytes bytes) {
    return new BigInteger(1, bytes.sha256().toArray());
  }
}

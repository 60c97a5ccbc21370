package org.latchkey.protocols.uprove;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigInteger;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bouncycastle.math.ec.ECPoint;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** One of the specification's runs: lines of {@code name = hex}, without leading zeros. */
final class SpecRun {
  static final Suite SUITE = Suite.P256;

  final Map<String, String> values = new HashMap<>();
  private final Set<String> read = new HashSet<>();

  SpecRun(String file) throws IOException {
    for (String line : Vectors.text(file).lines().skip(1).toList()) {
      String[] pair = line.split("=", 2);
      values.put(pair[0].strip(), pair[1].strip());
    }
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  String get(String name) {
    read.add(name);
    return Objects.requireNonNull(values.get(name), name);
  }

  List<String> unread() {
    return values.keySet().stream().filter(name -> !read.contains(name)).toList();
  }

  Bytes bytes(String name) {
    String hex = get(name);
    return Bytes.copyOf(HexFormat.of().parseHex(hex.length() % 2 == 0 ? hex : "0" + hex));
  }

  BigInteger scalar(String name) {
    return new BigInteger(get(name), 16);
  }

  /** Unchecked, so that a point off the curve reaches the parser. */
  ECPoint point(String name) {
    return SUITE.curve.createPoint(scalar(name + ".x"), scalar(name + ".y"));
  }

  List<Integer> indices(String name) {
    return !has(name) || get(name).isEmpty()
        ? List.of()
        : Stream.of(get(name).split(",")).map(Integer::valueOf).toList();
  }

  IssuerParameters parameters() {
    List<Boolean> hashed =
        IntStream.rangeClosed(1, 5).mapToObj(i -> scalar("e" + i).signum() > 0).toList();
    var specification = new Specification(bytes("S"), 5, Optional.empty(), Optional.empty());
    return new IssuerParameters(SUITE, bytes("UIDp"), point("g0"), hashed, specification);
  }

  Statement statement() {
    Optional<Statement.Scope> scope = Optional.empty();
    if (has("p")) {
      int source = get("p").equals("d") ? Statement.Scope.DEVICE : Integer.parseInt(get("p"));
      scope = Optional.of(new Statement.Scope(source, bytes("s")));
    }
    return new Statement(indices("D"), indices("C"), scope, bytes("m"), bytes("md"));
  }

  /** The run's own token and proof, as they would be sent. */
  ObjectNode presentation() {
    ObjectNode json = Json.newObject().put("alg", "UP256").put("m", bytes("m").toBase64Url());
    ObjectNode token =
        json.putObject("upt")
            .put("UIDP", bytes("UIDp").toBase64Url())
            .put("h", Wire.encode(point("h")))
            .put("TI", bytes("TI").toBase64Url())
            .put("PI", bytes("PI").toBase64Url())
            .put("sZp", Wire.encode(point("sigmaZPrime")))
            .put("sCp", Wire.encode(scalar("sigmaCPrime")))
            .put("sRp", Wire.encode(scalar("sigmaRPrime")));
    ObjectNode proof = json.putObject("pp").put("a", bytes("a").toBase64Url());
    ArrayNode r = proof.putArray("r").add(Wire.encode(scalar("r0")));
    indices("U").forEach(i -> r.add(Wire.encode(scalar("r" + i))));
    for (int i : indices("D")) {
      proof.withObjectProperty("A").put("" + i, bytes("A" + i).toBase64Url());
    }
    if (has("rd")) {
      token.put("d", true);
      proof.put("rd", Wire.encode(scalar("rd")));
    }
    if (has("p")) {
      json.put("s", bytes("s").toBase64Url());
      proof.put("Ps", Wire.encode(point("Ps"))).put("ap", bytes("ap").toBase64Url());
    }
    for (int i : indices("C")) {
      proof
          .withArrayProperty("C")
          .addObject()
          .put("c", Wire.encode(point("tildeC" + i)))
          .put("a", bytes("tildeA" + i).toBase64Url())
          .put("r", Wire.encode(scalar("tildeR" + i)));
    }
    return json;
  }

  Verdict verify() throws FormatException {
    Presentation presentation = Presentation.fromJson(presentation().toString());
    return new Verifier(parameters()).verify(statement(), presentation, Instant.EPOCH);
  }
}

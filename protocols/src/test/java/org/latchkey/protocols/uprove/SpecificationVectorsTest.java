package org.latchkey.protocols.uprove;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bouncycastle.math.ec.ECPoint;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;

class SpecificationVectorsTest {
  private static final Suite SUITE = SpecRun.SUITE;

  @Test
  void hashFormattingGivesThePublishedDigests() throws Exception {
    var run = new SpecRun("spec/testvectors_hashing.txt");
    Bytes string = Bytes.copyOf(new byte[] {1, 2, 3, 4, 5});
    Map.of(
            "hash_byte (0x01)", SUITE.hash().octet(1),
            "hash_octectstring (0x0102030405)", SUITE.hash().bytes(string),
            "hash_null (null)", SUITE.hash().bytes(Bytes.EMPTY),
            "hash_list [0x01, 0x0102030405, null]",
                SUITE.hash().number(3).octet(1).bytes(string).bytes(Bytes.EMPTY),
            "hash_group (1.3.6.1.4.1.311.75.1.2.1)", SUITE.hash().group())
        .forEach((name, hash) -> assertThat(hash.toDigest()).as(name).isEqualTo(run.bytes(name)));
  }

  @TestFactory
  Stream<DynamicTest> derivedGeneratorsAreTheRecommendedOnes() throws Exception {
    return Vectors.each(
        "params/P-",
        file -> {
          Suite suite = Suite.read(Wire.parse(file, Vectors.text(file)).get("alg"));
          JsonNode published = Vectors.json(file).get("generators");
          Map<String, Integer> indices =
              new HashMap<>(Map.of("gt", Generators.TOKEN, "gd", Generators.DEVICE));
          IntStream.rangeClosed(1, 50).forEach(i -> indices.put("g" + i, i));
          indices.forEach(
              (name, index) ->
                  assertThat(
                          HexFormat.of().formatHex(suite.generators.get(index).getEncoded(false)))
                      .isEqualTo(
                          "04"
                              + published.get(name).get("x").asText()
                              + published.get(name).get("y").asText()));
        });
  }

  @TestFactory
  Stream<DynamicTest> everyValueOfARunIsReproduced() throws Exception {
    return Vectors.each(
        "spec/testvectors_EC",
        file -> {
          var run = new SpecRun(file);
          Optional<DeviceKey> device =
              run.has("rd") ? Optional.of(new DeviceKey(run.scalar("xd"))) : Optional.empty();
          reproducePresentation(run, device, reproduceIssuance(run, device));

          assertThat(run.verify())
              .isInstanceOfSatisfying(
                  Verdict.Accepted.class,
                  accepted -> assertThat(accepted.tokenId()).isEqualTo(run.bytes("UIDt")));
          // Only labels, and the values of an extension or of a random search, go unchecked.
          assertThat(run.unread()).allMatch(name -> name.matches("UIDh|GroupName|(ie|vr)_.*"));
        });
  }

  private static HeldToken reproduceIssuance(SpecRun run, Optional<DeviceKey> device)
      throws Exception {
    IssuerParameters key = run.parameters();
    Optional<ECPoint> hd = device.map(present -> present.hd);
    var content =
        new Content(
            key, key.indices().stream().map(i -> run.bytes("A" + i)).toList(), run.bytes("TI"));
    assertThat(SUITE.times(run.scalar("y0"), SUITE.generators.g)).isEqualTo(key.g0);
    assertThat(key.digest(hd.isPresent())).isEqualTo(run.bytes("P"));
    assertThat(key.xt(run.bytes("TI"), hd.isPresent())).isEqualTo(run.scalar("xt"));
    key.indices().forEach(i -> assertThat(content.x(i)).isEqualTo(run.scalar("x" + i)));
    hd.ifPresent(point -> assertThat(point).isEqualTo(run.point("hd")));
    assertThat(content.gamma(hd)).isEqualTo(run.point("gamma"));

    var issuer = new Issuer(new IssuerKey(key, run.scalar("y0")), suite -> run.scalar("w"));
    Issuer.Started offered = issuer.start(content, hd, 1, Instant.EPOCH);
    assertThat(offered.offer().sigmaZ).isEqualTo(run.point("sigmaZ"));
    assertThat(offered.offer().sigmaA).containsExactly(run.point("sigmaA"));
    assertThat(offered.offer().sigmaB).containsExactly(run.point("sigmaB"));

    List<BigInteger> random = Stream.of("alpha", "beta1", "beta2").map(run::scalar).toList();
    Blinding blinding =
        Blinding.of(
            offered.offer(), 0, content.gamma(hd), run.bytes("PI"), Vectors.replaying(random));
    assertThat(blinding.sigmaA()).isEqualTo(run.point("sigmaAPrime"));
    assertThat(blinding.sigmaB()).isEqualTo(run.point("sigmaBPrime"));

    var holder = new Holder(device, Vectors.replaying(random));
    Holder.Started blinded = holder.blind(offered.offer(), run.bytes("PI"));
    assertThat(blinded.blinded().sigmaC).containsExactly(run.scalar("sigmaC"));
    SignedBatch signed = issuer.finish(offered.session(), blinded.blinded(), Instant.EPOCH);
    assertThat(signed.sigmaR).containsExactly(run.scalar("sigmaR"));
    HeldToken token = holder.finish(blinded.session(), signed).get(0);
    assertThat(token.tokenKey).isEqualTo(run.scalar("alphaInverse"));
    return token;
  }

  private static void reproducePresentation(
      SpecRun run, Optional<DeviceKey> device, HeldToken token) throws Exception {
    Statement statement = run.statement();
    List<BigInteger> random = new ArrayList<>(List.of(run.scalar("w0")));
    run.indices("U").forEach(i -> random.add(run.scalar("w" + i)));
    device.ifPresent(key -> random.add(run.scalar("wd").add(run.scalar("wdPrime"))));
    for (int i : statement.committed()) {
      random.addAll(List.of(run.scalar("tildeO" + i), run.scalar("tildeW" + i)));
    }
    Presentation shown = new Holder(device, Vectors.replaying(random)).show(token, statement);
    assertThat(Vectors.tree(shown.toJson())).isEqualTo(run.presentation());

    Proof.Announcement announced = shown.proof.announced();
    assertThat(statement.digest(token.issuer(), token.token, announced)).isEqualTo(run.bytes("cp"));
    assertThat(statement.challenge(token.issuer(), token.token, announced))
        .isEqualTo(run.scalar("c"));
    if (statement.scope().isPresent()) {
      ECPoint gs = SUITE.generators.forScope(run.bytes("s"));
      assertThat(gs).isEqualTo(run.point("gs"));
      assertThat(gs.getAffineYCoord().square().toBigInteger()).isEqualTo(run.scalar("vr_z"));
    }
    device.ifPresent(key -> reproduceDeviceShare(run, key));
  }

  // The prover draws wd + wd′ as one value, so the share of a separate device is checked apart.
  private static void reproduceDeviceShare(SpecRun run, DeviceKey device) {
    BigInteger w = run.scalar("wdPrime");
    assertThat(SUITE.times(w, DeviceKey.gd())).isEqualTo(run.point("ad"));
    assertThat(device.respond(w, run.scalar("c"))).isEqualTo(run.scalar("rdPrime"));
    if (run.has("p")) {
      assertThat(SUITE.times(w, run.point("gs"))).isEqualTo(run.point("apPrime"));
    }
  }

  @TestFactory
  Stream<DynamicTest> alteredRunsAreRefused() throws Exception {
    JsonNode cases = Vectors.json("spec-altered.json").get("cases");
    assertThat(cases).isNotEmpty();
    return cases
        .valueStream()
        .map(altered -> dynamicTest(altered.get("name").asText(), () -> assertRefused(altered)));
  }

  private static void assertRefused(JsonNode altered) throws Exception {
    var run = new SpecRun(altered.get("base").asText());
    altered
        .get("set")
        .forEachEntry((name, value) -> run.values.compute(name, (key, old) -> value.textValue()));
    if (altered.get("name").asText().matches(".*(off-curve|no-ap|plus-q)")) {
      assertThatThrownBy(run::verify).isInstanceOf(FormatException.class);
    } else {
      assertThat(run.verify())
          .isInstanceOfSatisfying(
              Verdict.Refused.class,
              refused -> assertThat(refused.reason()).isEqualTo(Refusal.BAD_PROOF));
    }
  }
}

package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.latchkey.protocols.idemix.Fixtures.ALICE;
import static org.latchkey.protocols.idemix.Fixtures.ISSUER;
import static org.latchkey.protocols.idemix.Fixtures.NOW;
import static org.latchkey.protocols.idemix.Fixtures.SHOP;
import static org.latchkey.protocols.idemix.Fixtures.STUDENT;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.protocols.internal.Json;

class IssuerVectorsTest {
  @TestFactory
  Stream<DynamicTest> hashesMatch() {
    return Vectors.cases(
        "hash",
        vector -> {
          List<BigInteger> values = Vectors.numbers(vector.get("values"));
          boolean signature = vector.get("isSignature").asBoolean();
          assertThat(signature ? Challenge.ofSignature(values) : Challenge.of(values))
              .isEqualTo(Vectors.number(vector, "hash"));
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1024, 2048, 4096})
  void parametersMatch(int bits) {
    Parameters sizes = Parameters.ofModulus(bits).orElseThrow();
    ObjectNode ours =
        Json.newObject()
            .put("Ln", sizes.modulus())
            .put("Lm", sizes.attribute())
            .put("Lh", Parameters.CHALLENGE)
            .put("Lstatzk", sizes.hiding())
            .put("LePrime", Parameters.E_INTERVAL)
            .put("Le", sizes.e())
            .put("Lv", sizes.v())
            .put("LRA", sizes.blinding())
            .put("LvPrime", sizes.blinding())
            .put("LeCommit", sizes.randomiser(Parameters.E_INTERVAL))
            .put("LmCommit", sizes.randomiser(sizes.attribute()))
            .put("LsCommit", sizes.response(sizes.attribute()))
            .put("LvCommit", sizes.randomiser(sizes.v()))
            .put("LvPrimeCommit", sizes.randomiser(sizes.blinding()));
    assertThat(ours).isEqualTo(Vectors.file("generated/parameters.json").at("/sizes/" + bits));
  }

  @Test
  void encodingsMatch() {
    JsonNode vectors = Vectors.file("upstream/irmago-encoding.json");
    for (JsonNode vector : vectors.get("attributes")) {
      var number = new BigInteger(vector.get("decimal").asText());
      boolean shifted = vector.get("version").asInt() == Metadata.VERSION;
      assertThat(shifted ? Encoding.decodeText(number) : Encoding.utf8(number))
          .contains(vector.get("text").asText());
    }
    JsonNode vector = vectors.at("/metadata/0");
    var number = new BigInteger(vector.get("decimal").asText());
    Metadata metadata = Metadata.decode(number).orElseThrow();
    assertThat(metadata.version()).isEqualTo(vector.get("version").asInt());
    assertThat(metadata.signedAt().getEpochSecond()).isEqualTo(vector.get("signed").asLong());
    assertThat(metadata.expiry().getEpochSecond()).isEqualTo(vector.get("expires").asLong());
    assertThat(metadata.keyCounter()).isEqualTo(vector.get("keyCounter").asInt());
    assertThat(metadata.typeHash())
        .isEqualTo(Metadata.hashOf(vector.get("credentialType").asText()));
    assertThat(metadata.encode()).isEqualTo(number);
  }

  @Test
  void everyPublicKeyLoads() {
    assertThat(Vectors.file("index.json").findValuesAsText("file"))
        .filteredOn(file -> file.endsWith(".pub.xml"))
        .extracting(file -> Vectors.key(file).bits())
        .containsExactly(4096, 1024, 1024, 2048, 2048);
  }

  @Test
  void keysAreWrittenAsGabiWritesThem() throws Exception {
    IssuerPrivateKey key = Vectors.privateKey("test.test-4");
    assertThat(key.publicKey().toXml().strip())
        .isEqualTo(Vectors.text("keys/test.test-4.pub.xml").strip());
    assertThat(key.toXml().strip())
        .isEqualTo(Vectors.text("keys/test.test-4.PUBLIC-TEST-private.xml").strip());
  }

  @Test
  void keyOf1024BitsServesNoIssuerOrVerifier() {
    IssuerPublicKey weak = Vectors.key("keys/irma-demo.RU-2.pub.xml");
    assertThat(weak.supports(STUDENT)).isFalse();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new TrustedKey(ISSUER, STUDENT, weak, Optional.empty()));
  }

  @Test
  void importedKeysIssueCredentialsThatAreShownTogether() throws Exception {
    List<TrustedKey> trusted = new ArrayList<>();
    List<Credential> credentials = new ArrayList<>();
    List<Query> queries = new ArrayList<>();
    for (String name : List.of("test.test-4", "irma-demo.stemmen-0")) {
      String url = "https://" + name + ".example";
      String unexpired =
          Vectors.text("keys/" + name + ".pub.xml")
              .replaceFirst("<ExpiryDate>\\d+", "<ExpiryDate>1900000000");
      IssuerPrivateKey key =
          IssuerPrivateKey.fromXml(
              Vectors.privateKey(name).toXml(), IssuerPublicKey.fromXml(unexpired));
      credentials.add(
          Fixtures.issue(url, key, ALICE, STUDENT, Map.of("student", name), Optional.empty())
              .credential());
      trusted.add(new TrustedKey(url, STUDENT, key.publicKey(), Optional.empty()));
      queries.add(Query.of(url, STUDENT).equalTo("student", name));
    }
    var verifier = new Verifier(trusted, Duration.ZERO);
    ProofRequest request = Fixtures.ask(verifier, true, queries.toArray(Query[]::new));
    Presentation shown = Fixtures.show(ALICE, request, credentials.toArray(Credential[]::new));
    assertThat(verifier.finishShowing(request, SHOP, shown, NOW))
        .isInstanceOf(Verdict.Proved.class);
  }

  @TestFactory
  Stream<DynamicTest> holderChecksTheSignature() {
    Map<String, String> causes =
        Map.of("equation", "these attributes", "e-prime", "not prime", "e-range", "interval");
    return Vectors.cases(
        "signature",
        vector -> {
          ClSignature signature = ClSignature.read(Vectors.json(vector.get("signature")));
          List<BigInteger> attributes = Vectors.numbers(vector.get("attributes"));
          if (vector.get("expect").asText().equals("accept")) {
            signature.check(Vectors.keyOf(vector), attributes);
          } else {
            assertThatThrownBy(() -> signature.check(Vectors.keyOf(vector), attributes))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining(causes.get(vector.get("rule").asText()));
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> holderChecksTheIssuersProof() {
    return Vectors.cases(
        "proofS",
        vector ->
            SignatureProof.read(Vectors.json(vector.get("proof")))
                .check(
                    Vectors.keyOf(vector),
                    ClSignature.read(Vectors.json(vector.get("signature"))),
                    Vectors.number(vector, "context"),
                    Vectors.number(vector, "n_2")));
  }

  @TestFactory
  Stream<DynamicTest> issuanceGivesGabisCredential() {
    return Vectors.cases("issuance", IssuerVectorsTest::replayIssuance);
  }

  private static void replayIssuance(JsonNode vector) throws Exception {
    Statement statement = Vectors.statement(vector.get("verifier"));
    Commitment commitment = Commitment.fromJson(vector.get("commitmentMessage").toString());
    commitment.proofs().verify(statement);

    int last = statement.slots().size() - 1;
    IssuerPublicKey key = statement.slots().get(last).key();
    JsonNode secrets = vector.get("holderSecrets");
    BigInteger blinding = Vectors.number(secrets, "vPrime");
    SortedMap<Integer, BigInteger> shares = Vectors.byIndex(secrets.path("blindShares"));
    Deque<BigInteger> recorded =
        new ArrayDeque<>(Vectors.byIndex(secrets.path("blindTildes")).values());
    recorded.push(Vectors.number(secrets, "vPrimeTilde"));
    var secret =
        new Hidden(Vectors.number(secrets, "secret"), Vectors.number(secrets, "secretTilde"));
    Proof made =
        CommitmentProof.prover(key, blinding, shares)
            .commit(secret, new Transcript(ONE, ONE), length -> recorded.pop())
            .apply(commitment.proofs().challenge());
    assertThat(made).isEqualTo(commitment.proofs().proofs().get(last));

    BlindSignature answer = BlindSignature.fromJson(vector.get("signatureMessage").toString());
    List<BigInteger> attributes = new ArrayList<>(List.of(secret.value()));
    attributes.addAll(Vectors.numbers(vector.get("attributesFromIndex1")));
    answer.addShares(shares, key).forEach(attributes::set);
    assertThat(attributes).isEqualTo(Vectors.numbers(vector.at("/credential/attributes")));
    assertThat(answer.unblind(key, blinding, attributes, statement.context(), commitment.nonce()))
        .isEqualTo(ClSignature.read(Vectors.json(vector.at("/credential/signature"))));
  }

  @TestFactory
  Stream<DynamicTest> witnessFollowsGabisUpdates() {
    return Vectors.cases(
        "accumulator",
        vector -> {
          IssuerPublicKey key = Vectors.keyOf(Vectors.file(vector.get("file").asText()));
          Accumulator update = Accumulator.fromJson(vector.get("update").toString(), key);
          Witness witness = Witness.read(Vectors.json(vector.get("witness")));
          witness.check(key);
          Fixtures.Step<BigInteger> updating = () -> witness.updatedTo(update, key).root();
          switch (vector.get("expect").asText()) {
            case "updated" -> assertThat(updating.run()).isEqualTo(Vectors.number(vector, "newU"));
            case "unchanged" -> assertThat(updating.run()).isEqualTo(witness.root());
            case "gap" -> Fixtures.assertThrows(Refusal.MISSING_UPDATES, updating);
            case "revoked" -> Fixtures.assertThrows(Refusal.REVOKED, updating);
            default -> throw new AssertionError("An unknown expectation");
          }
        });
  }

  @Test
  void issuerRevokesToTheSameAccumulatorsAsGabi() throws Exception {
    JsonNode vectors = Vectors.file("generated/accumulator.json");
    IssuerPrivateKey key = Vectors.privateKey("test.test-4");
    var issuer = new Issuer(ISSUER, key);
    Accumulator current =
        Accumulator.fromJson(vectors.get("initialUpdate").toString(), key.publicKey());
    assertThat(current.events()).isEqualTo(Events.GENESIS);
    for (int index = 1; index <= 3; index++) {
      JsonNode expected = vectors.at("/accumulators/" + index);
      String handle = Wire.versioned().set("e", vectors.at("/events/" + index + "/e")).toString();
      Instant time = Instant.ofEpochSecond(expected.get("Time").asLong());
      current = issuer.revoke(current, List.of(RevocationHandle.fromJson(handle)), time);
      assertThat(current.head().value()).isEqualTo(Vectors.number(expected, "Nu"));
    }
    JsonNode gabis = vectors.at("/cases/0/update");
    assertThat(JsonTree.parse(current.toJson()).get("e").toString())
        .isEqualTo(gabis.get("e").toString());
    assertThat(current.head().message())
        .isEqualTo(SignedAccumulator.read(Vectors.json(gabis.get("sacc"))).message());
  }
}

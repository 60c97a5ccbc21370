package org.latchkey.protocols.uprove;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

class FrameworkVectorsTest {
  private static final Map<IssuerParameters, Verifier> VERIFIERS = new HashMap<>();

  /** The cause for each invalid presentation, so that none is refused by accident. */
  private static final Map<String, String> CAUSES =
      Map.ofEntries(
          Map.entry("UIDP|other-issuer", "WRONG_KEY"),
          Map.entry("PI|h|sZp|sCp|sRp", "BAD_TOKEN"),
          Map.entry(
              "TI|a|attribute-(index|value)|attributes-swapped|empty-attribute-hashed|message"
                  + "|other-token|r0|r-last|r-all-zero",
              "BAD_PROOF"),
          Map.entry("attribute-(index-6|removed)|r-(extra|missing)", "NOT_AS_ASKED"),
          Map.entry("direct-.*|exp-(missing|not-a-number)", "MALFORMED"),
          Map.entry("exp-.*-passed", "EXPIRED"),
          Map.entry("a-empty|h-compressed|h-infinity|header-alg-other", "bytes, not"),
          Map.entry("attribute-(index-0|key-twice)", "plain numbers"),
          Map.entry("attribute-key-duplicate", "repeats a member"),
          Map.entry("base64-.*", "not unpadded base64url"),
          Map.entry(".*-off-curve", "not on the curve"),
          Map.entry("(r0|sRp)-plus-q", "1 to 32 bytes, not 33"),
          Map.entry("p521-r0-plus-q", "less than the group's order"),
          Map.entry("header-alg-none", "must be UP256"),
          Map.entry("no-(proof|token)", "is missing"));

  private static IssuerKey key(String file) throws Exception {
    ObjectNode vector = Vectors.json(file);
    ObjectNode stored = ((ObjectNode) vector.get("jwk")).put("version", 1);
    return IssuerKey.fromJson(stored.set("y0", vector.get("y0")).toString());
  }

  private static IssuerKey issuerOf(JsonNode vector) throws Exception {
    return key(vector.get("issuer").asText());
  }

  @TestFactory
  Stream<DynamicTest> keysHaveThePublishedDigestAndSurviveExport() throws Exception {
    return Vectors.each(
        "upjf/issuers/",
        file -> {
          IssuerParameters key = key(file).parameters();
          assertThat(key.digest(false)).isEqualTo(Vectors.bytes(Vectors.json(file).get("P")));
          assertThat(IssuerParameters.fromJwk(key.toJwk())).isEqualTo(key);
        });
  }

  @Test
  void keyIdIsTheOneThatTheFrameworkRecommends() throws Exception {
    IssuerParameters key = key("upjf/issuers/p256-n5.json").parameters();
    List<Boolean> hashed = Collections.nCopies(5, true);
    assertThat(IssuerParameters.identified(key.suite, key.g0, hashed, key.specification).keyId())
        .isEqualTo(key.keyId());
  }

  @TestFactory
  Stream<DynamicTest> invalidKeysAreRefused() throws Exception {
    return Vectors.each(
        "upjf/invalid-issuers/",
        file -> {
          String jwk = Vectors.json(file).get("jwk").toString();
          assertThatThrownBy(() -> IssuerParameters.fromJwk(jwk))
              .isInstanceOf(FormatException.class);
        });
  }

  @TestFactory
  Stream<DynamicTest> issuancesAreReproduced() throws Exception {
    return Vectors.each(
        "upjf/issuance/",
        file -> {
          ObjectNode vector = Vectors.json(file);
          ObjectNode made = Json.newObject();
          issue(vector, made);
          for (String part : List.of("message1", "message2", "message3", "tokens", "tokenKeys")) {
            assertThat(made.get(part)).as(part).isEqualTo(vector.get(part));
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> invalidIssuancesStopAtTheSpoiledMessage() throws Exception {
    return Vectors.each(
        "upjf/invalid-issuance/",
        file -> {
          ObjectNode change = Vectors.json(file);
          ObjectNode vector = Vectors.json(change.get("base").asText()).setAll(change);
          ObjectNode made = Json.newObject();
          assertThatThrownBy(() -> issue(vector, made))
              .isInstanceOfAny(FormatException.class, IssuanceException.class);
          assertThat(made.size())
              .isEqualTo(change.has("message1") ? 1 : change.has("message2") ? 2 : 3);
        });
  }

  /** Each side reads the vector's message, and notes in {@code made} what it would have sent. */
  private static void issue(ObjectNode vector, ObjectNode made) throws Exception {
    IssuerKey privateKey = issuerOf(vector);
    IssuerParameters key = privateKey.parameters();
    JsonNode random = vector.get("random");
    List<BigInteger> w = random.get("w").valueStream().map(Vectors::scalar).toList();
    List<BigInteger> blinding = new ArrayList<>();
    for (int i = 0; i < w.size(); i++) {
      for (String name : List.of("alpha", "beta1", "beta2")) {
        blinding.add(Vectors.scalar(random.get(name).get(i)));
      }
    }
    var issuer = new Issuer(privateKey, Vectors.replaying(w));
    var holder = new Holder(Optional.empty(), Vectors.replaying(blinding));
    Content content = content(key, vector, Vectors.bytes(vector.get("TI")));

    Issuer.Started offered = issuer.start(content, Optional.empty(), w.size(), Instant.EPOCH);
    ObjectNode offer = Vectors.tree(offered.offer().toJson());
    made.set("message1", offer.deepCopy().retain("sZ", "sA", "sB"));
    offer.setAll((ObjectNode) vector.get("message1"));

    Holder.Started blinded =
        holder.blind(Offer.fromJson(offer.toString(), key), Vectors.bytes(vector.get("PI")));
    made.set("message2", Vectors.tree(blinded.blinded().toJson()));

    BlindedBatch message2 = BlindedBatch.fromJson(vector.get("message2").toString(), key);
    made.set(
        "message3",
        Vectors.tree(issuer.finish(offered.session(), message2, Instant.EPOCH).toJson()));

    SignedBatch message3 = SignedBatch.fromJson(vector.get("message3").toString(), key);
    List<HeldToken> tokens = holder.finish(blinded.session(), message3);
    made.set("tokens", Json.arrayOf(tokens, held -> held.token.write()));
    made.set("tokenKeys", Wire.array(tokens, held -> Wire.encode(held.tokenKey)));
  }

  private static Content content(IssuerParameters key, JsonNode owner, Bytes tokenInformation) {
    List<Bytes> values = owner.get("attributes").valueStream().map(Vectors::bytes).toList();
    return new Content(key, values, tokenInformation);
  }

  @TestFactory
  Stream<DynamicTest> validPresentationsAreAcceptedAndReproduced() throws Exception {
    return Vectors.each(
        "upjf/valid/",
        file -> {
          ObjectNode vector = Vectors.json(file);
          var accepted = (Verdict.Accepted) verify(vector);
          Map<String, Bytes> disclosed = new HashMap<>();
          vector
              .get("disclosed")
              .forEachEntry((i, value) -> disclosed.put(i, Vectors.bytes(value)));
          assertThat(accepted.attributes()).isEqualTo(disclosed);
          assertThat(accepted.tokenId()).isEqualTo(Vectors.bytes(vector.get("UIDT")));
          if (vector.has("prover")) {
            assertThat(prove(vector).toJws()).isEqualTo(vector.get("jws").asText());
          }
        });
  }

  private static Presentation prove(JsonNode vector) throws Exception {
    JsonNode prover = vector.get("prover");
    Presentation published = Presentation.fromJws(vector.get("jws").asText());
    Content content =
        content(issuerOf(vector).parameters(), prover, published.token.tokenInformation);
    var token =
        new HeldToken(
            new Holding(content, Optional.empty()),
            published.token,
            Vectors.scalar(prover.get("tokenKey")));
    List<Integer> disclosed = prover.get("D").valueStream().map(JsonNode::asInt).toList();
    List<BigInteger> w = prover.get("w").valueStream().map(Vectors::scalar).toList();
    return new Holder(Optional.empty(), Vectors.replaying(w))
        .show(token, Statement.of(disclosed, Optional.empty(), published.message()));
  }

  @TestFactory
  Stream<DynamicTest> invalidPresentationsAreRefusedForTheirOwnCause() throws Exception {
    return Vectors.each(
        "upjf/invalid/",
        file -> {
          String name = file.replaceAll(".*/|\\.json", "");
          String pattern = CAUSES.keySet().stream().filter(name::matches).findAny().orElseThrow();
          String cause;
          try {
            cause = ((Verdict.Refused) verify(Vectors.json(file))).reason().name();
          } catch (FormatException e) {
            cause = e.getMessage();
          }
          assertThat(cause).contains(CAUSES.get(pattern));
        });
  }

  private static Verdict verify(JsonNode vector) throws Exception {
    IssuerParameters key = issuerOf(vector).parameters();
    String jws = vector.get("jws").asText();
    Presentation presentation =
        vector.has("storedToken")
            ? Presentation.fromJws(jws, Token.fromJson(vector.get("storedToken").toString(), key))
            : Presentation.fromJws(jws);
    return VERIFIERS
        .computeIfAbsent(key, Verifier::new)
        .inspect(presentation, Instant.ofEpochSecond(vector.get("now").asLong()));
  }
}

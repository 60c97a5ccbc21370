package org.latchkey.tests.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;
import static org.latchkey.tests.bench.proofs.SampleIdemixKey.KEY;
import static org.latchkey.tests.bench.proofs.SampleIdemixKey.KEY_PROOF;
import static org.latchkey.tests.bench.proofs.SampleIdemixKey.NOW;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.idemix.Accumulator;
import org.latchkey.protocols.idemix.Attribute;
import org.latchkey.protocols.idemix.Audience;
import org.latchkey.protocols.idemix.Commitment;
import org.latchkey.protocols.idemix.Credential;
import org.latchkey.protocols.idemix.CredentialType;
import org.latchkey.protocols.idemix.Holder;
import org.latchkey.protocols.idemix.HolderSecret;
import org.latchkey.protocols.idemix.Issuer;
import org.latchkey.protocols.idemix.Offer;
import org.latchkey.protocols.idemix.PendingIssuance;
import org.latchkey.protocols.idemix.Presentation;
import org.latchkey.protocols.idemix.ProofRequest;
import org.latchkey.protocols.idemix.Pseudonym;
import org.latchkey.protocols.idemix.Query;
import org.latchkey.protocols.idemix.Refusal;
import org.latchkey.protocols.idemix.Requirement;
import org.latchkey.protocols.idemix.RevocationHandle;
import org.latchkey.protocols.idemix.Selection;
import org.latchkey.protocols.idemix.TrustedKey;
import org.latchkey.protocols.idemix.Verdict;
import org.latchkey.protocols.idemix.Verifier;
import org.latchkey.tests.harness.NodeScript;
import org.latchkey.tests.story.Json;

/** The web wallet's Idemix and the Java library accept what the other makes. */
class IdemixCrossTest {
  private static final String REALM = "https://id.example/realms/idc";
  private static final Audience SHOP =
      new Audience("https://id.example/realms/verifier", "Bücher\n🔑");

  private static final CredentialType PERSON =
      new CredentialType(
          "person",
          List.of(
              Attribute.text("name"),
              Attribute.date("birthdate"),
              Attribute.optionalText("nickname"),
              Attribute.text("__proto__"),
              Attribute.text("empty")),
          26);
  private static final CredentialType MEMBER =
      new CredentialType(
          "member",
          List.of(Attribute.number("points"), Attribute.random("serial"), Attribute.revocation()),
          4);
  private static final Map<String, String> ZOE =
      Map.of(
          "name", "\uFEFFZoë 🔑",
          "birthdate", "1969-07-20",
          "__proto__", "long enough to be signed as its hash",
          "empty", "");
  private static final Map<String, String> POINTS = Map.of("points", "9223372036854775807");

  private static final Query ANY_PERSON = Query.of(REALM, PERSON);
  private static final Query ANY_MEMBER = Query.of(REALM, MEMBER);
  private static final Query ADULT = ANY_PERSON.atMost("birthdate", "2009-01-01");

  private static final Bytes SECRET = Bytes.random(32);
  private static final Holder HOLDER = new Holder(HolderSecret.from(SECRET));
  private static final Issuer ISSUER = new Issuer(REALM, KEY);
  private static final Accumulator FIRST = ISSUER.newAccumulator(NOW);

  private static NodeScript web;
  private static RevocationHandle handle;
  private static Accumulator later;
  private static Verifier verifier;

  /** One that the Java holder received, and one that the web wallet did. */
  private static String person;

  private static String member;

  @BeforeAll
  static void issueToBothWallets() throws Exception {
    web = NodeScript.start("wallet/web/test/idemix/peer.js");
    web.call("begin", Map.of("secret", SECRET.toBase64Url(), "now", NOW.toString()));
    checkKey(KEY.publicKey().toXml(), KEY_PROOF.toJson());

    Verdict.Issued issued = issueToWeb(MEMBER, POINTS);
    handle = issued.handle().orElseThrow();
    member = unblind(issued.signature().toJson());

    Offer offer = ISSUER.startIssuance(PERSON, ZOE, NOW);
    PendingIssuance pending =
        HOLDER.startIssuance(REALM, KEY_PROOF.check(KEY.publicKey()), PERSON, offer, NOW);
    person = HOLDER.finishIssuance(pending, sign(offer, pending.commitment()).signature()).toJson();

    later = ISSUER.revoke(FIRST, List.of(issueToWeb(MEMBER, POINTS).handle().orElseThrow()), NOW);
    verifier = verifierAt(later);
  }

  @AfterAll
  static void endNode() {
    if (web != null) {
      web.close();
    }
  }

  @Test
  void oneSecretHasOnePin() {
    assertThat(web.call("pinAt", Map.of("issuer", REALM)).asText())
        .isEqualTo(HOLDER.pinAt(REALM).id());
  }

  @Test
  void storedCredentialsOpenOnBothSidesAndAreWrittenAlike() throws Exception {
    String webPerson = unblind(issueToWeb(PERSON, ZOE).signature().toJson());
    for (String stored : List.of(person, member, webPerson)) {
      Credential inJava = Credential.fromJson(stored);
      JsonNode inWeb = web.call("reopen", Map.of("credential", stored));

      assertThat(inJava.toJson()).isEqualTo(inWeb.get("stored").asText()).isEqualTo(stored);
      assertThat(inWeb.get("id").asText()).isEqualTo(inJava.id());
      assertThat(inWeb.get("values")).isEqualTo(Json.of(inJava.values()));
      assertThat(inWeb.get("expiry").asText().replace(".000", ""))
          .isEqualTo(inJava.expiry().toString());
    }
    assertThat(Credential.fromJson(webPerson).values()).isEqualTo(ZOE);
  }

  static Stream<Named<List<Requirement>>> requests() {
    Query everything = ANY_PERSON;
    for (Attribute attribute : PERSON.attributes()) {
      everything = everything.disclose(attribute.name());
    }
    Query child = ANY_PERSON.atLeast("birthdate", "2009-01-02");
    return Stream.of(
        named("nothing disclosed", allOf(ANY_PERSON)),
        named("everything disclosed", allOf(everything)),
        named("both bounds", allOf(ADULT.atLeast("birthdate", "1969-07-20"))),
        named("a bound on a disclosed value", allOf(ADULT.equalTo("birthdate", "1969-07-20"))),
        named("not revoked", allOf(ANY_MEMBER.disclose("serial"))),
        named("two credentials, the widest range", allOf(ADULT, ANY_MEMBER.atLeast("points", "0"))),
        named(
            "an unmet option and a second choice",
            List.of(new Requirement(List.of(child), true), Requirement.anyOf(child, ANY_PERSON))));
  }

  @ParameterizedTest
  @MethodSource("requests")
  void eachSideVerifiesTheOthersShowing(List<Requirement> requirements) throws Exception {
    boolean withPseudonym = requirements.size() > 1;
    ProofRequest request = verifier.startShowing(requirements, withPseudonym, NOW);

    Verdict inJava = verify(request, showInWeb(request).get("presentation").asText(), SHOP);
    JsonNode inWeb = verifyInWeb(request, showInJava(request), SHOP);

    assertThat(inJava).isInstanceOf(Verdict.Proved.class);
    var proved = (Verdict.Proved) inJava;
    assertThat(inWeb.get("disclosed"))
        .isEqualTo(Json.of(proved.credentials().stream().map(Verdict.Shown::disclosed).toList()));
    assertThat(proved.pseudonym().isPresent()).isEqualTo(withPseudonym);
    assertThat(Optional.ofNullable(inWeb.path("pseudonym").textValue()))
        .isEqualTo(proved.pseudonym().map(Pseudonym::id));
  }

  @Test
  void spoiledShowingIsRefusedOnBothSides() throws Exception {
    ProofRequest request =
        verifier.startShowing(allOf(ANY_MEMBER.atLeast("points", "7")), false, NOW);
    String fromWeb = showInWeb(request).get("presentation").asText();
    String fromJava = showInJava(request);

    for (String part : List.of("v_response", "nonrev_proof/responses/beta", "rangeproofs/2/0/v5")) {
      assertRefused(verify(request, spoiled(fromWeb, "/proofs/0/" + part), SHOP));
      assertThatThrownBy(() -> verifyInWeb(request, spoiled(fromJava, "/proofs/0/" + part), SHOP))
          .hasMessageStartingWith("BAD_PROOF");
    }
    var elsewhere = new Audience(SHOP.verifier(), "bar");
    assertRefused(verify(request, fromWeb, elsewhere));
    assertThatThrownBy(() -> verifyInWeb(request, fromJava, elsewhere))
        .hasMessageStartingWith("BAD_PROOF");
  }

  @Test
  void spoiledSignatureIsRefused() throws Exception {
    String signature = issueToWeb(MEMBER, POINTS).signature().toJson();

    for (String part : List.of("/signature/v", "/proof/e_response", "/m_issuer/3")) {
      assertThatThrownBy(() -> unblind(spoiled(signature, part)))
          .hasMessageStartingWith("BAD_SIGNATURE");
    }
  }

  @Test
  void keyProofHoldsOnlyWholeAndForItsOwnKey() {
    String xml = KEY.publicKey().toXml();
    ObjectNode proof = (ObjectNode) Json.of(KEY_PROOF.toJson());
    String otherBase = xml.replaceFirst("<Base_0>\\d+", "<Base_0>4");
    ((ArrayNode) proof.get("responses")).set(127, "/".repeat(196));

    assertThatThrownBy(() -> checkKey(otherBase, KEY_PROOF.toJson()))
        .hasMessageStartingWith("MALFORMED_KEY");
    assertThatThrownBy(() -> checkKey(xml, spoiled(KEY_PROOF.toJson(), "/responses/127")))
        .hasMessageStartingWith("MALFORMED_KEY");
    assertThatThrownBy(() -> checkKey(xml, proof.toString())).hasMessageContaining("too large");
  }

  @Test
  void bothSidesUpdateAWitnessToTheSameBytes() throws Exception {
    Accumulator far = ISSUER.revoke(later, handlesOfOthers(120), NOW);
    ProofRequest request = verifierAt(far).startShowing(allOf(ANY_MEMBER), false, NOW);

    assertThat(showInWeb(request).get("unmet").asText()).isEqualTo("MISSING_UPDATES");
    assertThat(
            web.call("update", Map.of("credential", member, "accumulator", far.toJson())).asText())
        .isEqualTo(Credential.fromJson(member).updatedTo(far).toJson());
  }

  @Test
  void revokedCredentialIsNotShown() throws Exception {
    Verifier informed = verifierAt(ISSUER.revoke(later, List.of(handle), NOW));

    JsonNode answer = showInWeb(informed.startShowing(allOf(ANY_MEMBER), false, NOW));

    assertThat(answer.get("unmet").asText()).isEqualTo("REVOKED");
  }

  private static void checkKey(String xml, String proof) {
    web.call("checkKey", Map.of("key", xml, "proof", proof));
  }

  private static Verdict.Issued issueToWeb(CredentialType type, Map<String, String> values)
      throws Exception {
    Offer offer = ISSUER.startIssuance(type, values, NOW);
    JsonNode commitment =
        web.call("commit", Map.of("issuer", REALM, "type", type.toJson(), "offer", offer.toJson()));
    return sign(offer, Commitment.fromJson(commitment.asText()));
  }

  private static Verdict.Issued sign(Offer offer, Commitment commitment) {
    Optional<Accumulator> accumulator =
        Optional.of(FIRST).filter(any -> offer.type().isRevocable());
    Verdict verdict =
        ISSUER.finishIssuance(offer, commitment, Optional.of(HOLDER.pinAt(REALM)), accumulator);
    assertThat(verdict).isInstanceOf(Verdict.Issued.class);
    return (Verdict.Issued) verdict;
  }

  private static String unblind(String signature) {
    return web.call("unblind", Map.of("signature", signature)).asText();
  }

  private static List<RevocationHandle> handlesOfOthers(int count) throws Exception {
    List<RevocationHandle> handles = new ArrayList<>();
    var prime = BigInteger.ONE.shiftLeft(40);
    while (handles.size() < count) {
      prime = prime.nextProbablePrime();
      handles.add(RevocationHandle.fromJson("{\"version\": 1, \"e\": " + prime + "}"));
    }
    return handles;
  }

  private static Verifier verifierAt(Accumulator accumulator) {
    return new Verifier(
        List.of(
            new TrustedKey(REALM, PERSON, KEY.publicKey(), Optional.empty()),
            new TrustedKey(REALM, MEMBER, KEY.publicKey(), Optional.of(accumulator))),
        Duration.ofMinutes(10));
  }

  private static List<Requirement> allOf(Query... queries) {
    return Stream.of(queries).map(Requirement::anyOf).toList();
  }

  private static JsonNode showInWeb(ProofRequest request) {
    return web.call(
        "show",
        Map.of("request", request.toJson(), "credentials", List.of(person, member), "to", SHOP));
  }

  private static String showInJava(ProofRequest request) throws Exception {
    List<Credential> held = List.of(Credential.fromJson(person), Credential.fromJson(member));
    var ready = (Selection.Ready) HOLDER.startShowing(request, held, NOW);
    return HOLDER.finishShowing(ready, SHOP).toJson();
  }

  private static Verdict verify(ProofRequest request, String presentation, Audience audience)
      throws Exception {
    return verifier.finishShowing(request, audience, Presentation.fromJson(presentation), NOW);
  }

  private static JsonNode verifyInWeb(ProofRequest request, String presentation, Audience to) {
    return web.call(
        "verify", Map.of("request", request.toJson(), "presentation", presentation, "to", to));
  }

  private static void assertRefused(Verdict verdict) {
    assertThat(verdict)
        .isInstanceOfSatisfying(
            Verdict.Refused.class,
            refused -> assertThat(refused.reason()).isEqualTo(Refusal.BAD_PROOF));
  }

  /** The message with the last bit of one number flipped. */
  private static String spoiled(String message, String pointer) {
    String number = Json.of(message).requiredAt(pointer).asText();
    byte[] bytes = Base64.getDecoder().decode(number);
    bytes[bytes.length - 1] ^= 1;
    return message.replace(number, Base64.getEncoder().encodeToString(bytes));
  }
}

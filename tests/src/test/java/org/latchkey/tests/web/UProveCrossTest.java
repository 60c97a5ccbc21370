package org.latchkey.tests.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.uprove.Audience;
import org.latchkey.protocols.uprove.BlindedBatch;
import org.latchkey.protocols.uprove.DeviceKey;
import org.latchkey.protocols.uprove.DeviceProof;
import org.latchkey.protocols.uprove.HeldToken;
import org.latchkey.protocols.uprove.Holder;
import org.latchkey.protocols.uprove.Issuer;
import org.latchkey.protocols.uprove.IssuerKey;
import org.latchkey.protocols.uprove.IssuerParameters;
import org.latchkey.protocols.uprove.Offer;
import org.latchkey.protocols.uprove.Presentation;
import org.latchkey.protocols.uprove.PresentationRequest;
import org.latchkey.protocols.uprove.ProvenDevice;
import org.latchkey.protocols.uprove.Refusal;
import org.latchkey.protocols.uprove.Schema;
import org.latchkey.protocols.uprove.SignedBatch;
import org.latchkey.protocols.uprove.Verdict;
import org.latchkey.protocols.uprove.Verifier;
import org.latchkey.tests.harness.NodeScript;
import org.latchkey.tests.story.Json;

/** The web wallet's U-Prove and the Java library accept what the other makes. */
class UProveCrossTest {
  private static final Instant NOW = Instant.parse("2027-01-10T12:00:00Z");
  private static final String REALM = "https://id.example/realms/bücher";
  private static final Schema SCHEMA =
      new Schema("identity", List.of("name", "age_over_18", "nationality"), 7);
  private static final Map<String, String> VALUES =
      Map.of("name", "\uFEFFZoë 🔑", "age_over_18", "true", "nationality", "CY");
  // Two JSON writers could spell this service differently, and its pseudonym would change.
  private static final Audience SHOP =
      new Audience("https://id.example/realms/verifier", "</shop> \"é\" \\ \u2028 🔑");

  private static final Bytes SECRET = Bytes.random(32);
  private static final Bytes NONCE = Bytes.random(32);
  private static final DeviceKey DEVICE = DeviceKey.derive(SECRET, REALM);
  private static final Holder HOLDER = new Holder(DEVICE);
  private static final IssuerKey PRIVATE_KEY = IssuerKey.generate(SCHEMA);
  private static final IssuerParameters KEY = PRIVATE_KEY.parameters();
  private static final Issuer ISSUER = new Issuer(PRIVATE_KEY);
  private static final Verifier VERIFIER = new Verifier(KEY);

  private static NodeScript web;
  private static String webToken;
  private static HeldToken javaToken;

  @BeforeAll
  static void issueToBothWallets() throws Exception {
    web = NodeScript.start("wallet/web/test/uprove/peer.js");
    web.call("useDevice", Map.of("secret", SECRET.toBase64Url(), "realm", REALM));
    webToken = issueToWeb(UnaryOperator.identity()).get(1).asText();

    Issuer.Started offered = ISSUER.start(javaDevice(), VALUES, 1, NOW);
    Holder.Started started = HOLDER.start(offered.offer(), NOW);
    SignedBatch signed = ISSUER.finish(offered.session(), started.blinded(), NOW);
    javaToken = HOLDER.finish(started.session(), signed).get(0);
  }

  @AfterAll
  static void stopNode() {
    if (web != null) {
      web.close();
    }
  }

  static Stream<PresentationRequest> requests() {
    return Stream.of(
        request(false),
        request(true),
        request(false, "nationality", "name"),
        request(true, "age_over_18"),
        request(true, "name", "age_over_18", "nationality"));
  }

  @ParameterizedTest(name = "request {index}")
  @MethodSource("requests")
  void eachSideVerifiesTheOthersShowingAndLearnsTheSame(PresentationRequest request)
      throws Exception {
    var byJava = (Verdict.Accepted) verifyInJava(request, showInWeb(webToken, request));
    JsonNode byWeb = verifyInWeb(request, HOLDER.show(javaToken, request, NOW).toJws());

    assertThat(byJava.attributes().keySet()).isEqualTo(request.disclose());
    assertThat(byWeb.get("attributes")).hasSize(request.disclose().size());
    for (String name : request.disclose()) {
      assertThat(byJava.text(name)).hasValue(VALUES.get(name));
      assertThat(byWeb.get("attributes").get(name).asText()).isEqualTo(VALUES.get(name));
    }
    assertThat(byWeb.get("tokenId").asText()).isEqualTo(javaToken.id().toBase64Url());
    assertThat(byJava.pseudonym().isPresent()).isEqualTo(request.pseudonym());
    assertThat(byWeb.path("pseudonym").asText())
        .isEqualTo(byJava.pseudonym().map(Bytes::toBase64Url).orElse(""));
  }

  @Test
  void sameSecretGivesTheSameDeviceKey() throws Exception {
    assertThat(webDevice().pin()).isEqualTo(javaDevice().pin());
  }

  @Test
  void storedTokensOpenOnBothSidesUnchangedAndCanBeShown() throws Exception {
    PresentationRequest request = request(true, "nationality");
    HeldToken fromWeb = HeldToken.fromJson(webToken);
    JsonNode fromJava = web.call("open", Map.of("token", javaToken.toJson()));

    assertThat(fromWeb.toJson()).isEqualTo(webToken);
    assertThat(fromJava.get("stored").asText()).isEqualTo(javaToken.toJson());
    assertThat(fromJava.get("attributes")).isEqualTo(Json.of(VALUES));
    assertThat(fromJava.get("expiry").asLong()).isEqualTo(javaToken.expiry().toEpochMilli());
    assertThat(verifyInJava(request, HOLDER.show(fromWeb, request, NOW).toJws()))
        .isInstanceOf(Verdict.Accepted.class);
    assertThat(verifyInJava(request, showInWeb(javaToken.toJson(), request)))
        .isInstanceOf(Verdict.Accepted.class);
  }

  @Test
  void javaHolderTakesTokensFromAJavaScriptIssuer() throws Exception {
    var key = IssuerParameters.fromJwk(web.call("becomeIssuer", Map.of("schema", SCHEMA)).asText());
    JsonNode offer =
        web.call(
            "offer",
            Map.of(
                "proof", DEVICE.prove(key, NONCE).toJson(),
                "nonce", NONCE.toBase64Url(),
                "attributes", VALUES,
                "count", 2,
                "now", NOW.toEpochMilli()));
    Holder.Started started = HOLDER.start(Offer.fromJson(offer.asText(), key), NOW);
    String signed = web.call("sign", Map.of("blinded", started.blinded().toJson())).asText();

    assertThat(HOLDER.finish(started.session(), SignedBatch.fromJson(signed, key)))
        .extracting(HeldToken::attributes)
        .containsExactly(VALUES, VALUES);
  }

  @Test
  void webWalletRefusesABatchWithOneBadSignature() {
    assertThatThrownBy(() -> issueToWeb(signed -> signed.replaceFirst("\"[\\w-]+\"]", "\"AQ\"]")))
        .hasMessageStartingWith("IssuanceError: The issuer did not sign");
  }

  @Test
  void neitherSideAcceptsAChangedValueOrAnotherNonce() throws Exception {
    PresentationRequest request = request(true, "age_over_18");
    PresentationRequest later = request(true, "age_over_18");
    String byWeb = showInWeb(webToken, request);
    String byJava = HOLDER.show(javaToken, request, NOW).toJws();

    assertThat(verifyInJava(request, withFalseForTrue(byWeb)))
        .hasFieldOrPropertyWithValue("reason", Refusal.BAD_PROOF);
    assertThat(verifyInJava(later, byWeb))
        .hasFieldOrPropertyWithValue("reason", Refusal.WRONG_MESSAGE);
    assertThatThrownBy(() -> verifyInWeb(request, withFalseForTrue(byJava)))
        .hasMessage("Refused: BAD_PROOF");
    assertThatThrownBy(() -> verifyInWeb(later, byJava)).hasMessage("Refused: WRONG_MESSAGE");
  }

  private static PresentationRequest request(boolean pseudonym, String... disclose) {
    return new PresentationRequest("identity", Set.of(disclose), pseudonym, SHOP, Bytes.random(32));
  }

  private static ProvenDevice javaDevice() throws Exception {
    return ISSUER.checkDevice(DEVICE.prove(KEY, NONCE), NONCE);
  }

  private static ProvenDevice webDevice() throws Exception {
    JsonNode proof =
        web.call("proveDevice", Map.of("key", KEY.toJwk(), "nonce", NONCE.toBase64Url()));
    return ISSUER.checkDevice(DeviceProof.fromJson(proof.asText()), NONCE);
  }

  /** Gives two stored tokens. */
  private static JsonNode issueToWeb(UnaryOperator<String> changeSignedBatch) throws Exception {
    Issuer.Started offered = ISSUER.start(webDevice(), VALUES, 2, NOW);
    JsonNode blinded =
        web.call(
            "blind",
            Map.of(
                "key", KEY.toJwk(), "offer", offered.offer().toJson(), "now", NOW.toEpochMilli()));
    SignedBatch signed =
        ISSUER.finish(offered.session(), BlindedBatch.fromJson(blinded.asText(), KEY), NOW);
    return web.call("unblind", Map.of("signed", changeSignedBatch.apply(signed.toJson())));
  }

  private static String showInWeb(String token, PresentationRequest request) {
    return web.call(
            "show",
            Map.of(
                "token",
                token,
                "request",
                request.toJson(),
                "audience",
                SHOP,
                "now",
                NOW.toEpochMilli()))
        .asText();
  }

  private static Verdict verifyInJava(PresentationRequest request, String jws) throws Exception {
    return VERIFIER.verify(request, Presentation.fromJws(jws), NOW);
  }

  private static JsonNode verifyInWeb(PresentationRequest request, String jws) {
    return web.call(
        "verify",
        Map.of(
            "key", KEY.toJwk(),
            "request", request.toJson(),
            "audience", SHOP,
            "jws", jws,
            "now", NOW.toEpochMilli()));
  }

  private static String withFalseForTrue(String jws) {
    int start = jws.lastIndexOf('.') + 1;
    byte[] body = Bytes.fromBase64Url(jws.substring(start)).toArray();
    String changed =
        new String(body, StandardCharsets.UTF_8)
            .replace(Bytes.utf8("true").toBase64Url(), Bytes.utf8("false").toBase64Url());
    return jws.substring(0, start) + Bytes.utf8(changed).toBase64Url();
  }
}

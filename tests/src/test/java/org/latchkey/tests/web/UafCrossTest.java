package org.latchkey.tests.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.security.KeyPair;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.uaf.AcceptedModels;
import org.latchkey.protocols.uaf.AttestationType;
import org.latchkey.protocols.uaf.AuthenticationRequest;
import org.latchkey.protocols.uaf.DeregistrationRequest.Target;
import org.latchkey.protocols.uaf.KeyName;
import org.latchkey.protocols.uaf.Metadata;
import org.latchkey.protocols.uaf.Protection;
import org.latchkey.protocols.uaf.Refusal;
import org.latchkey.protocols.uaf.Registration;
import org.latchkey.protocols.uaf.RegistrationRequest;
import org.latchkey.protocols.uaf.SignatureAlgorithm;
import org.latchkey.protocols.uaf.Signer;
import org.latchkey.protocols.uaf.SoftwareKeys;
import org.latchkey.protocols.uaf.TrustedFacets;
import org.latchkey.protocols.uaf.UafClient;
import org.latchkey.protocols.uaf.UafRequest;
import org.latchkey.protocols.uaf.UafResponse;
import org.latchkey.protocols.uaf.UafServer;
import org.latchkey.protocols.uaf.Verdict;
import org.latchkey.protocols.uaf.Version;
import org.latchkey.tests.harness.NodeScript;
import org.latchkey.tests.story.Json;

/** The web wallet's UAF client and the Java library accept what the other makes. */
class UafCrossTest {
  private static final String APP_ID = "https://id.example/realms/idc/latchkey-uaf/facets";
  private static final String FACET = "https://wallet.example";
  private static final UafServer SERVER =
      new UafServer(APP_ID, TrustedFacets.of(List.of(FACET)), Metadata.builtIn());
  private static final AcceptedModels MODELS = AcceptedModels.of(Metadata.builtIn(), List.of());
  private static final List<String> TEXTS =
      List.of(
          "Log in to Shop?",
          "Bei „Bücher & Söhne“ anmelden? 🔑\nCode 4711",
          "x".repeat(200),
          "x".repeat(201),
          "🔑".repeat(200),
          "🔑".repeat(201));

  private static NodeScript web;

  @BeforeAll
  static void startNode() {
    web = NodeScript.start("wallet/web/test/uaf/peer.js");
  }

  @AfterAll
  static void stopNode() {
    if (web != null) {
      web.close();
    }
  }

  @BeforeEach
  void serveTheWalletFromItsOwnOrigin() {
    web.call("useSite", Map.of("appId", APP_ID, "facetId", FACET));
  }

  @ParameterizedTest
  @EnumSource
  void serverRegistersTheWebWalletAsOurOwnSoftwareKey(Version version) {
    Registration key = register(version);

    assertThat(key.key().aaid()).isEqualTo(Metadata.WALLET_AAID);
    assertThat(key.attestationType()).isEqualTo(AttestationType.BASIC_SURROGATE);
    assertThat(key.protection()).isEqualTo(Protection.SOFTWARE);
  }

  @ParameterizedTest
  @EnumSource
  void serverAcceptsTheWebWalletsLogInsAndConfirmations(Version version) {
    Registration key = register(version);
    assertThat(authenticate(logIn(), version, key))
        .isEqualTo(new Verdict.Authenticated(List.of(key.withCounter(70_000)), false));

    for (String text : TEXTS) {
      AuthenticationRequest request = logIn().withText(text);
      assertThat(isBound(only(version, request), text)).isTrue();
      assertThat(isBound(only(version, request), text + " ")).isFalse();
      assertThat(authenticate(request, version, key))
          .isEqualTo(new Verdict.Authenticated(List.of(key.withCounter(70_000)), true));
    }
  }

  @ParameterizedTest
  @EnumSource
  void javaScriptVerifiesWhatTheJavaClientSigns(Version version) throws Exception {
    var algorithm = SignatureAlgorithm.SECP256R1_ECDSA_SHA256_DER;
    KeyPair pair = SoftwareKeys.generate(algorithm);
    Signer signer = SoftwareKeys.signer(algorithm, pair.getPrivate());
    Signer stranger = SoftwareKeys.signer(algorithm, SoftwareKeys.generate(algorithm).getPrivate());
    Bytes keyId = Bytes.random(32);
    var client = new UafClient(FACET);

    String enrol = only(version, enrolment(List.of()));
    String registration =
        client.register(
            (RegistrationRequest) UafRequest.parse(enrol), keyId, pair.getPublic(), signer);
    assertThat(verify("Registration", enrol, registration).asText()).isEqualTo(keyId.toBase64Url());

    String confirm = only(version, logIn().withText(TEXTS.get(1)));
    var request = (AuthenticationRequest) UafRequest.parse(confirm);
    String signed = client.authenticate(request, keyId, 7, signer);
    String forged = client.authenticate(request, keyId, 7, stranger);
    String otherText = only(version, logIn().withText(TEXTS.get(0)));
    assertThat(verify("Authentication", confirm, signed).asInt()).isEqualTo(7);
    assertThatThrownBy(() -> verify("Authentication", confirm, forged))
        .hasMessageEndingWith("Refused: signature");
    assertThatThrownBy(() -> verify("Authentication", otherText, signed))
        .hasMessageEndingWith("Refused: transactionHash");
  }

  @ParameterizedTest
  @EnumSource
  void bothClientsLayOutTheirResponsesAlike(Version version) throws Exception {
    var algorithm = SignatureAlgorithm.SECP256R1_ECDSA_SHA256_DER;
    KeyPair pair = SoftwareKeys.generate(algorithm);
    Signer signer = SoftwareKeys.signer(algorithm, pair.getPrivate());
    Bytes keyId = Bytes.random(32);
    var client = new UafClient(FACET);

    String enrol = only(version, enrolment(List.of()));
    var enrolment = (RegistrationRequest) UafRequest.parse(enrol);
    assertThat(layoutOf(client.register(enrolment, keyId, pair.getPublic(), signer)))
        .isEqualTo(layoutOf(web.call("register", Map.of("request", enrol)).asText()));

    for (AuthenticationRequest asked : List.of(logIn(), logIn().withText(TEXTS.get(1)))) {
      String text = only(version, asked);
      var request = (AuthenticationRequest) UafRequest.parse(text);
      String webs = web.call("authenticate", Map.of("request", text, "counter", 7)).asText();
      assertThat(layoutOf(client.authenticate(request, keyId, 7, signer)))
          .isEqualTo(layoutOf(webs));
    }
  }

  @Test
  void serverRefusesAnAnswerToAnotherTextOrFromAnotherOrigin() {
    Registration key = register(Version.V1_2);
    AuthenticationRequest asked = logIn().withText("Log in to Shop?");
    UafResponse toOtherText = answer(logIn().withText("Log in to Bank?").toJson());
    web.call("useSite", Map.of("appId", APP_ID, "facetId", "https://elsewhere.example"));
    UafResponse fromElsewhere = answer(asked.toJson());

    assertThat(SERVER.finishAuthentication(asked, toOtherText, name -> Optional.of(key)))
        .hasFieldOrPropertyWithValue("reason", Refusal.TRANSACTION_NOT_CONFIRMED);
    assertThat(SERVER.finishAuthentication(asked, fromElsewhere, name -> Optional.of(key)))
        .hasFieldOrPropertyWithValue("reason", Refusal.UNTRUSTED_FACET);
  }

  @Test
  void webWalletSignsForNoOtherRealm() {
    web.call("useSite", Map.of("appId", APP_ID.replace("idc", "idp"), "facetId", FACET));

    assertThatThrownBy(() -> answer(logIn().toJson()))
        .hasMessageStartingWith("FormatError: request is for another appID");
  }

  @Test
  void webWalletFindsItsOwnKeyInAPolicyAndInADeregistration() {
    KeyName own = register(Version.V1_2).key();
    var other = new KeyName(own.aaid(), Bytes.random(32));

    assertThat(canRegisterBeside(other)).isTrue();
    assertThat(canRegisterBeside(own)).isFalse();
    assertThat(covers(Target.key(other), own)).isFalse();
    assertThat(List.of(Target.key(own), Target.model(own.aaid()), Target.everything()))
        .allMatch(target -> covers(target, own));
  }

  private static RegistrationRequest enrolment(List<KeyName> userKeys) {
    return SERVER.startRegistration(
        Bytes.utf8("a challenge"), "data", "Zoë", MODELS.forRegistration(userKeys).orElseThrow());
  }

  private static AuthenticationRequest logIn() {
    return SERVER.startAuthentication(
        Bytes.utf8("another challenge"), "data", MODELS.forAnyUser().orElseThrow());
  }

  /** The message of a server that offers one version. It lists the newest first. */
  private static String only(Version version, UafRequest request) {
    return "[" + Json.of(request.toJson()).get(Version.V1_2.ordinal() - version.ordinal()) + "]";
  }

  private static Registration register(Version version) {
    RegistrationRequest request = enrolment(List.of());
    String response = web.call("register", Map.of("request", only(version, request))).asText();
    assertThat("1." + Json.of(response).at("/0/header/upv/minor")).isEqualTo(version.toString());
    Verdict verdict =
        SERVER.finishRegistration(request, UafResponse.of(response), name -> false, Instant.now());
    assertThat(verdict).isInstanceOf(Verdict.Registered.class);
    return ((Verdict.Registered) verdict).registration();
  }

  private static Verdict authenticate(
      AuthenticationRequest request, Version version, Registration key) {
    return SERVER.finishAuthentication(
        request,
        answer(only(version, request)),
        name -> Optional.of(key).filter(k -> k.key().equals(name)));
  }

  private static UafResponse answer(String request) {
    return UafResponse.of(
        web.call("authenticate", Map.of("request", request, "counter", 70_000)).asText());
  }

  private static String layoutOf(String response) {
    return web.call("layoutOf", Map.of("response", response)).asText();
  }

  private static boolean isBound(String request, String text) {
    return web.call("isBoundTo", Map.of("request", request, "text", text)).asBoolean();
  }

  private static JsonNode verify(String operation, String request, String response) {
    return web.call("verify" + operation, Map.of("request", request, "response", response));
  }

  private static boolean canRegisterBeside(KeyName key) {
    return web.call("canRegister", Map.of("request", enrolment(List.of(key)).toJson())).asBoolean();
  }

  private static boolean covers(Target target, KeyName key) {
    String request = SERVER.deregistration(List.of(target)).toJson();
    return web.call(
            "covers",
            Map.of("request", request, "aaid", key.aaid().value(), "id", key.keyId().toBase64Url()))
        .asBoolean();
  }
}

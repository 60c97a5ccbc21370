package org.latchkey.tests.uaf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.latchkey.wallet.WalletException.Reason.NOT_ACCEPTED;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latchkey.protocols.uaf.AuthenticationRequest;
import org.latchkey.protocols.uaf.DeregistrationRequest;
import org.latchkey.protocols.uaf.Header;
import org.latchkey.protocols.uaf.UafRequest;
import org.latchkey.protocols.uaf.Version;
import org.latchkey.tests.story.Http;
import org.latchkey.tests.story.Json;
import org.latchkey.tests.story.Phone;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Reply;
import org.latchkey.tests.story.Service;
import org.latchkey.tests.story.Tab;
import org.latchkey.tests.story.Tokens;

/** Other vendors' authenticators: the HTTPS transport, metadata, attestation and facets. */
class OtherVendorsIT extends DeviceTest {
  private static final String ATTESTED = "ABCD#0001";
  private static final String BOASTFUL = "ABCD#0002";
  private static final String BLIND = "ABCD#0003";

  private Vendor vendor;

  @BeforeAll
  void loadMetadata() throws Exception {
    vendor = new Vendor();
    trustVendor(realm);
  }

  private void trustVendor(Realm where) throws Exception {
    List<String> statements =
        List.of(
            vendor.statement(ATTESTED, true, true),
            vendor.statement(BOASTFUL, false, true),
            vendor.statement(BLIND, true, false));
    where.configureRequiredAction(
        ENROL, Map.of("metadataStatements", statements.toString(), "trustedFacets", Vendor.APP));
  }

  private VendorsApp enrolled(String username, String aaid) throws Exception {
    VendorsApp app = new VendorsApp(realm, vendor.attested(aaid));
    assertThat(status(app.enrol(realm.invite(username)))).isEqualTo(1200);
    return app;
  }

  private static int status(JsonNode reply) {
    return reply.get("statusCode").asInt();
  }

  private static int answer(VendorsApp app, Map<String, ?> context) throws Exception {
    return status(app.send(app.sign(app.fetch("Auth", context))));
  }

  @Test
  void attestedKeyLogsInAsHardware() throws Exception {
    VendorsApp app = enrolled("hardy", ATTESTED);
    Tab tab = browser.open(shop.logIn());

    assertThat(answer(app, Map.of("code", tab.code()))).isEqualTo(1200);

    Tokens tokens = shop.redeem(tab.goOn());
    assertThat(tokens.claims().get("amr").toString()).contains("hwk").doesNotContain("swk");
    assertThat(realm.user("hardy").credentials().get(0).get("credentialData").asText())
        .contains("secure_element", "Sample key");
  }

  @ParameterizedTest
  @CsvSource({"V1_0", "V1_1", "V1_2"})
  void everyVersionConfirmsALogIn(Version version) throws Exception {
    VendorsApp app = enrolled("user-" + version.name(), ATTESTED);
    Tab tab = browser.open(shop.logIn());
    String context = "{\"handle\": \"" + handleOf(tab) + "\"}";
    JsonNode offers =
        Json.of(app.post("request", Map.of("context", context)).json().get("uafRequest").asText());
    String offer = "[" + offers.get(Version.values().length - 1 - version.ordinal()) + "]";

    UafRequest request = UafRequest.parse(offer);

    assertThat(request.header().version()).isEqualTo(version);
    assertThat(status(app.send(app.sign(request)))).isEqualTo(1200);
  }

  @Test
  void claimOfHardwareWithoutAttestationCountsAsSoftware() throws Exception {
    new VendorsApp(realm, Vendor.unattested(BOASTFUL, Vendor.APP)).enrol(realm.invite("boaster"));

    assertThat(realm.user("boaster").credentials().get(0).get("credentialData").asText())
        .contains("\"protection\":\"software\"");
  }

  @Test
  void strangersAttestationUnknownModelAndWrongFacetAreRefused() throws Exception {
    String link = realm.invite("unlucky");

    assertThat(status(new VendorsApp(realm, new Vendor().attested(ATTESTED)).enrol(link)))
        .isEqualTo(1496);
    assertThat(status(new VendorsApp(realm, vendor.attested("FFFF#0001")).enrol(link)))
        .isEqualTo(1480);
    var phishing = Vendor.unattested(BOASTFUL, "https://phishing.example");
    assertThat(status(new VendorsApp(realm, phishing).enrol(link))).isEqualTo(1498);

    assertThat(realm.user("unlucky").credentials()).isEmpty();
    assertThat(errors(realm.user("unlucky").events("UPDATE_CREDENTIAL_ERROR")))
        .containsExactly("uaf_untrusted_facet", "uaf_unknown_model", "uaf_bad_attestation");
  }

  @Test
  void keyOfOneAccountCannotJoinAnother() throws Exception {
    VendorsApp app = enrolled("first", ATTESTED);

    assertThat(status(app.enrol(realm.invite("second")))).isEqualTo(1498);
    assertThat(realm.user("second").credentials()).isEmpty();
  }

  @Test
  void anotherUsersKeyApprovesNothing() throws Exception {
    Phone owner = realm.enrol("target");
    Tab tab = owner.approve(browser.open(shop.logIn(action("UPDATE_PASSWORD")))).goOn();

    assertThat(answer(enrolled("intruder", ATTESTED), Map.of("handle", handleOf(tab))))
        .isIn(1401, 1492);
    assertThat(tab.goOn().state()).isEqualTo("failed");
  }

  @Test
  void adminChoosesWhichModelsLogIn() throws Exception {
    Realm own = closeAfterTest(keycloak.realmFrom("idc"));
    trustVendor(own);
    Service service = own.addService("shop");
    Phone phone = own.enrol("soft");
    VendorsApp app = new VendorsApp(own, Vendor.unattested(BOASTFUL, Vendor.APP));
    app.enrol(own.invite("other"));

    own.configureRequiredAction(ENROL, Map.of("acceptedAaids", "4c4b#0001, " + ATTESTED));
    assertThat(answer(app, Map.of("code", browser.open(service.logIn()).code()))).isEqualTo(1492);
    phone.logInTo(service);

    own.configureRequiredAction(ENROL, Map.of("requireHardware", "true"));
    assertThat(refused(NOT_ACCEPTED, () -> phone.logInTo(service)).uafStatus()).hasValue(1492);
    refused(NOT_ACCEPTED, () -> own.enrol("softer"));
    assertThat(status(new VendorsApp(own, vendor.attested(ATTESTED)).enrol(own.invite("hard"))))
        .isEqualTo(1200);
  }

  @Test
  void modelWithoutADisplayLogsInButGivesNoConsent() throws Exception {
    Service forum = realm.addService("forum", "{'consentRequired': true}");
    VendorsApp app = enrolled("sightless", BLIND);
    Tab tab = browser.open(forum.logIn("email"));

    assertThat(answer(app, Map.of("handle", handleOf(tab), "plain", true))).isEqualTo(1200);

    assertThat(tab.goOn().text()).contains("The service asks for:");
  }

  @Test
  void textThatWasCutShortIsNoConsent() throws Exception {
    Service greedy =
        realm.addService("greedy", Map.of("name", "G".repeat(64), "consentRequired", true));
    VendorsApp app = enrolled("skimming", ATTESTED);
    Tab tab = browser.open(greedy.logIn("profile", "email", "address", "phone", "roles"));

    assertThat(answer(app, Map.of("handle", handleOf(tab)))).isEqualTo(1200);

    assertThat(tab.goOn().text()).contains("The service asks for:");
    assertThat(greedy.isShowing(tab.goOn())).isTrue();
  }

  @Test
  void modelWithADisplayCannotSkipTheText() throws Exception {
    VendorsApp app = enrolled("skipper", ATTESTED);
    Tab tab = browser.open(shop.logIn());

    assertThat(answer(app, Map.of("handle", handleOf(tab), "plain", true))).isEqualTo(1498);
  }

  @Test
  void deregistrationIsConfirmedByTheKeyFirst() throws Exception {
    VendorsApp app = enrolled("parting", ATTESTED);

    UafRequest confirmation =
        app.fetch("Dereg", Map.of("aaid", ATTESTED, "keyID", app.keyId.toBase64Url()));
    assertThat(confirmation).isInstanceOf(AuthenticationRequest.class);
    assertThat(realm.user("parting").credentials()).hasSize(1);
    JsonNode reply = app.send(app.sign(confirmation));

    var message = (DeregistrationRequest) UafRequest.parse(reply.get("newUAFRequest").asText());
    assertThat(message.targets().get(0).keyId()).hasValue(app.keyId);
    assertThat(realm.user("parting").credentials()).isEmpty();
  }

  @Test
  void transportKeepsOtherSitesOut() {
    Reply proper = new VendorsApp(realm, vendor.attested(ATTESTED)).post("request", Map.of());
    Reply asJson = Http.post(realm.url("latchkey-uaf/request"), Map.of());

    assertThat(proper.status()).isEqualTo(200);
    assertThat(status(proper.json())).isEqualTo(1400);
    assertThat(proper.header("Content-Type")).startsWith("application/fido+uaf");
    assertThat(proper.headers().firstValue("Access-Control-Allow-Origin")).isEmpty();
    assertThat(asJson.status()).isEqualTo(415);
    assertThat(Http.get(realm.url("latchkey-uaf/request")).status()).isEqualTo(404);
  }

  @Test
  void appIdServesTheFacetList() throws Exception {
    Header header =
        new VendorsApp(realm, vendor.attested(ATTESTED))
            .fetch("Auth", Map.of("handle", handleOf(browser.open(shop.logIn()))))
            .header();

    Reply list = Http.get(URI.create(header.appId().orElseThrow()));

    assertThat(list.header("Content-Type")).startsWith("application/fido.trusted-apps+json");
    assertThat(list.json().get("trustedFacets"))
        .hasSize(3)
        .allSatisfy(entry -> assertThat(entry.get("ids").toString()).contains(Vendor.APP));
  }

  @Test
  void settingThatCannotBeUsedIsRefusedWithItsCause() {
    Reply reply =
        realm
            .admin()
            .send(
                "PUT",
                "authentication/required-actions/" + ENROL + "/config",
                "{'config': {'acceptedAaids': '1234#5678'}}");

    assertThat(reply.status()).isEqualTo(400);
    assertThat(reply.body()).contains("There is no metadata statement for 1234#5678.");
  }
}

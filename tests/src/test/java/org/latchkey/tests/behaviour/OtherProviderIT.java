package org.latchkey.tests.behaviour;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.oauth2.sdk.pkce.CodeChallenge;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.oauth2.sdk.util.URLUtils;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.latchkey.tests.harness.FlowTest;
import org.latchkey.tests.harness.Mailbox;
import org.latchkey.tests.story.Browser;
import org.latchkey.tests.story.Http;
import org.latchkey.tests.story.Json;
import org.latchkey.tests.story.Phone;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Reply;
import org.latchkey.tests.story.Service;
import org.latchkey.tests.story.Tab;
import org.latchkey.tests.story.Tokens;

/** The asking side, against a provider that misbehaves on request. */
class OtherProviderIT extends FlowTest {
  private static final String CLIENT = "consolidator";
  private static final String REVOKED =
      "https://schemas.openid.net/secevent/caep/event-type/session-revoked";

  private FakeProvider provider;

  @BeforeAll
  void startProvider() throws IOException {
    provider = new FakeProvider();
    Federation.addProvider(realm, provider.issuer(), CLIENT, Realm.unique("secret"));
  }

  @AfterAll
  void stopProvider() {
    provider.close();
  }

  @Test
  void answerCountsOnlyIfEveryPartOfItHolds() {
    linked("alice");
    long now = now();
    Map<String, Map<String, Object>> faults =
        Map.of(
            "has another nonce", Map.of("nonce", "earlier"),
            "is from another issuer", Map.of("iss", "https://elsewhere.example"),
            "is for another client", Map.of("aud", "shop"),
            "is older than the request", Map.of("iat", now - 600),
            "not the linked one", Map.of("sub", "bob"),
            "has not vouched", Map.of("behaviour_verified", "true"));
    faults.forEach((cause, claims) -> assertSetback(answer(stepUp(), "alice", claims), cause));

    Tab forged = stepUp();
    String idToken = FakeProvider.sign(FakeProvider.newKey(), "JWT", claims(forged, "alice"));
    assertSetback(
        comeBack(forged, 200, Json.of(Map.of("id_token", idToken)).toString()),
        "signature is wrong");
    assertSetback(comeBack(stepUp(), 200, "<html>"), "not a JSON object");
    assertSetback(comeBack(stepUp(), 200, "{}"), "not a signed JWT");
    assertSetback(comeBack(stepUp(), 200, " ".repeat(300_000)), "larger than");

    Tab honest = stepUp();
    String challenge = parameter(honest.url().getRawQuery(), "code_challenge");
    assertThat(shop.redeem(answer(honest, "alice", Map.of())).claim("behaviour_verified"))
        .isEqualTo("true");
    var verifier = new CodeVerifier(parameter(provider.tokenRequest(), "code_verifier"));
    assertThat(CodeChallenge.compute(CodeChallengeMethod.S256, verifier).getValue())
        .isEqualTo(challenge);
  }

  @Test
  void proofForOneServiceEarnsAnotherNothing() {
    linked("judy");
    shop.redeem(answer(stepUp(), "judy", Map.of()));
    realm.addFlow("no check").add("auth-cookie", "ALTERNATIVE");
    String flow =
        Json.list(realm.admin().get("authentication/flows")).stream()
            .filter(each -> each.get("alias").asText().equals("no check"))
            .findAny()
            .orElseThrow()
            .get("id")
            .asText();
    Service unchecked =
        realm.addService(
            "unchecked", Map.of("authenticationFlowBindingOverrides", Map.of("browser", flow)));

    Tab tab = browser.open(unchecked.logIn("behaviour"));

    assertThatThrownBy(() -> unchecked.redeem(tab)).hasMessageContaining("invalid_scope");
  }

  @Test
  void answerServesOneTabOfOneBrowserOnce() {
    linked("bob");
    Tab tab = stepUp();
    URI back = returnOf(tab);
    provider.answerCodesWith(200, idTokenReply(claims(tab, "bob")));

    assertThat(shop.isShowing(new Browser().open(back))).isFalse();
    assertThat(tab.visit(back).text()).contains("expired or has been used");
  }

  @Test
  void providerThatIsDownGivesAClearPageAndNoToken() {
    linked("carol");
    closeAfterTest(() -> provider.setDown(false));
    assertThat(comeBack(stepUp(), 503, "").text())
        .contains("Behaviour Authority cannot be reached");

    provider.setDown(true);
    Tab tab = stepUp();
    assertThat(tab.text()).contains("Behaviour Authority cannot be reached");
    assertThat(shop.error(stepUp().goOn())).isEqualTo("access_denied");

    provider.setDown(false);
    assertThat(
            shop.redeem(answer(tab.submit("#latchkey-way-on"), "carol", Map.of()))
                .claim("behaviour_verified"))
        .isEqualTo("true");
  }

  @Test
  void replacingALinkIsAnnouncedAndWaits() {
    realm.addUser("dave");
    Phone phone = linked("dave");
    Mailbox mail = mailbox();

    Tab tab = answer(linkAction(phone, ""), "dave-new", Map.of());

    assertThat(tab.text()).contains("will change in 72 hours");
    assertThat(shop.isShowing(tab.goOn())).isTrue();
    await()
        .until(
            () ->
                mail.all().stream()
                    .anyMatch(sent -> sent.text().contains("replaced or removed in 72 hours")));
    assertSetback(answer(stepUp(), "dave-new", Map.of()), "not the linked one");
    timePasses(Duration.ofHours(73));
    await().until(() -> subjectsOf("dave").equals(List.of("dave-new")));
  }

  @Test
  void changingTheAddressFirstHidesNothingFromTheOwner() {
    realm.addUser("ivan");
    Phone stolen = linked("ivan");
    Mailbox mail = mailbox();

    Tab tab = browser.open(shop.logIn(Map.of("kc_action", "UPDATE_EMAIL")));
    stolen.approve(tab).goOn().fill("email", "mallory@example.org").goOn();
    linkAction(stolen, ":remove");

    await()
        .untilAsserted(
            () ->
                assertThat(mail.all())
                    .filteredOn(sent -> sent.to().equals("ivan@example.org"))
                    .extracting(Mailbox.Mail::subject)
                    .containsExactlyInAnyOrder(
                        "The e-mail address of your account has changed",
                        "A link of your account is about to change"));
  }

  @Test
  void waitingChangeIsCalledOffByTheUserOrWithTheDeviceThatApprovedIt() {
    Phone phone = linked("erin");
    linkAction(phone, ":remove").goOn();
    assertThat(changesOf("erin")).hasSize(1);
    assertThat(shop.isShowing(linkAction(phone, ":keep"))).isTrue();
    assertThat(changesOf("erin")).isEmpty();

    linkAction(phone.addDevice("Stolen"), ":remove").goOn();
    assertThat(changesOf("erin")).hasSize(1);
    phone.removeDevice("Stolen");

    assertThat(changesOf("erin")).isEmpty();
    assertThat(subjectsOf("erin")).containsExactly("erin");
  }

  @Test
  void linkIsNeitherSharedNorRemovedByABareToken() {
    Phone phone = linked("frank");
    realm.user("frank").withPassword("correct horse battery staple");
    Reply removal =
        Http.send(
            HttpRequest.newBuilder(realm.url("account/linked-accounts/" + Federation.ALIAS))
                .header("Authorization", "Bearer " + phone.logInTo(shop, "roles").accessToken())
                .header("Accept", "application/json")
                .DELETE());
    assertThat(removal.json().get("error").asText()).isEqualTo("approval_required");
    assertThat(subjectsOf("frank")).containsExactly("frank");

    Phone other = realm.enrol("grace");
    browser = new Browser();
    other.approve(browser.open(shop.logIn())).goOn();
    assertSetback(answer(linkAction(other, ""), "frank", Map.of()), "Another user has linked it");
  }

  @Test
  void onlyAGenuineNewEventEndsLogIns() {
    Phone phone = linked("heidi");
    Tokens tokens = phone.logInTo(shop);
    JsonNode event =
        Json.of(
            Map.of(
                "iss",
                provider.issuer(),
                "aud",
                CLIENT,
                "iat",
                now(),
                "jti",
                Realm.unique("event"),
                "sub_id",
                Map.of("format", "iss_sub", "iss", provider.issuer(), "sub", "heidi"),
                "events",
                Map.of(REVOKED, Map.of())));
    String genuine = provider.sign("secevent+jwt", event);

    for (String bad :
        List.of(
            FakeProvider.sign(FakeProvider.newKey(), "secevent+jwt", event),
            provider.sign("JWT", event),
            provider.sign("secevent+jwt", Json.merge(event.deepCopy(), Map.of("aud", "another"))),
            provider.sign(
                "secevent+jwt", Json.merge(event.deepCopy(), Map.of("iat", now() - 8 * 86_400))),
            "",
            "x".repeat(20_000))) {
      assertThat(push(bad).json().get("err").asText()).isEqualTo("invalid_request");
    }
    assertThat(shop.refresh(tokens).subject()).isEqualTo(tokens.subject());

    assertThat(push(genuine).status()).isEqualTo(202);
    assertThatThrownBy(() -> shop.refresh(tokens)).hasMessageContaining("invalid_grant");

    Tokens later = phone.logInTo(shop);
    assertThat(push(genuine).status()).isEqualTo(202);
    assertThat(shop.refresh(later).subject()).isEqualTo(later.subject());
  }

  /** A user who is logged in to {@link #browser}, and has the same name at the provider. */
  private Phone linked(String user) {
    Phone phone = realm.enrol(user);
    phone.approve(browser.open(shop.logIn())).goOn();
    assertThat(answer(linkAction(phone, ""), user, Map.of()).url().getQuery())
        .contains("kc_action_status=success");
    return phone;
  }

  private Tab linkAction(Phone phone, String parameter) {
    return phone
        .approve(browser.open(shop.logIn(Map.of("kc_action", "latchkey-link-baa" + parameter))))
        .goOn();
  }

  private Tab stepUp() {
    return browser.open(shop.logIn("behaviour"));
  }

  private Tab answer(Tab atProvider, String subject, Map<String, Object> changes) {
    return comeBack(
        atProvider, 200, idTokenReply(Json.merge(claims(atProvider, subject), changes)));
  }

  private String idTokenReply(Object claims) {
    return Json.of(Map.of("id_token", provider.sign("JWT", claims))).toString();
  }

  private Map<String, Object> claims(Tab atProvider, String subject) {
    String query = atProvider.url().getRawQuery();
    return Map.of(
        "iss",
        provider.issuer(),
        "aud",
        CLIENT,
        "sub",
        subject,
        "nonce",
        parameter(query, "nonce"),
        "iat",
        now(),
        "exp",
        now() + 60,
        "auth_time",
        now(),
        "behaviour_verified",
        parameter(query, "scope").contains("behaviour"));
  }

  private Tab comeBack(Tab atProvider, int status, String tokenReply) {
    provider.answerCodesWith(status, tokenReply);
    realm.clearEvents();
    return atProvider.visit(returnOf(atProvider));
  }

  private static URI returnOf(Tab atProvider) {
    String query = atProvider.url().getRawQuery();
    return URI.create(
        parameter(query, "redirect_uri") + "?code=code&state=" + parameter(query, "state"));
  }

  private void assertSetback(Tab tab, String cause) {
    assertThat(tab.has("#latchkey-setback")).as(tab.toString()).isTrue();
    assertThat(realm.events().get(0).at("/details/reason").asText()).contains(cause);
    assertThat(shop.error(tab.goOn())).isEqualTo("access_denied");
  }

  private Reply push(String event) {
    return Http.send(
        HttpRequest.newBuilder(Federation.eventsUri(realm))
            .header("Content-Type", "application/secevent+jwt")
            .POST(HttpRequest.BodyPublishers.ofString(event)));
  }

  private List<String> subjectsOf(String user) {
    return realm.user(user).admin().get("federated-identity").findValuesAsText("userId");
  }

  private List<JsonNode> changesOf(String user) {
    return keycloak.sql(
        "select DUE from LATCHKEY_LINK_CHANGE where USER_ID = ?", realm.user(user).id());
  }

  private long now() {
    return Instant.now().plus(keycloak.clockOffset()).getEpochSecond();
  }

  private static String parameter(String query, String name) {
    return URLUtils.parseParameters(query).get(name).get(0);
  }
}

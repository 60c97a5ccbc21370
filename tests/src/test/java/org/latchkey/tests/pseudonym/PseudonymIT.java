package org.latchkey.tests.pseudonym;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.oauth2.sdk.util.URLUtils;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.tests.harness.FlowTest;
import org.latchkey.tests.story.Http;
import org.latchkey.tests.story.Json;
import org.latchkey.tests.story.Phone;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Reply;
import org.latchkey.tests.story.Service;
import org.latchkey.tests.story.Tokens;
import org.latchkey.tests.story.User;

/** What a service is told about who logged in. */
class PseudonymIT extends FlowTest {
  private static final String PSEUDONYM = "[0-9a-f]{64}";

  @Test
  void subjectStaysOverLogInsAndDevicesAndDiffersBetweenUsers() {
    Phone phone = realm.enrol("alice");

    String subject = phone.logInTo(shop).subject();

    assertThat(subject).matches(PSEUDONYM);
    assertThat(phone.logInTo(shop).subject()).isEqualTo(subject);
    assertThat(phone.addDevice("Tablet").logInTo(shop, "profile").subject()).isEqualTo(subject);
    assertThat(realm.enrol("bob").logInTo(shop).subject()).isNotEqualTo(subject);
  }

  @Test
  void twoServicesOnOneHostGetDifferentSubjects() {
    Service twin = realm.addService("twin", Map.of("redirectUris", List.of(shop.redirectUri())));
    Phone phone = realm.enrol("carol");

    assertThat(phone.logInTo(twin).subject()).isNotEqualTo(phone.logInTo(shop).subject());
  }

  @Test
  void clientsOfOneSectorShareASubject() {
    Phone phone = realm.enrol("dave");

    String onTheWeb = phone.logInTo(serviceInSector("acme")).subject();

    assertThat(phone.logInTo(serviceInSector("acme")).subject()).isEqualTo(onTheWeb);
    assertThat(phone.logInTo(serviceInSector("other")).subject()).isNotEqualTo(onTheWeb);
    assertThat(phone.logInTo(shop).subject()).isNotEqualTo(onTheWeb);
  }

  @Test
  void subjectOutlivesRenamingTheUserAndTheClient() {
    Phone phone = realm.enrol("nina");
    Service before = realm.addService("old-name");
    String subject = phone.logInTo(before).subject();
    String internalId = before.admin().get("").required("id").asText();

    realm.update("{'editUsernameAllowed': true}");
    realm.user("nina").update("{'username': 'nina.married'}");
    before.admin().delete("");
    Service after = realm.addService("new-name", Map.of("id", internalId));

    assertThat(phone.logInTo(after).subject()).isEqualTo(subject);
  }

  @Test
  void clientMadeAgainUnderItsOldNameIsAnotherService() {
    Phone phone = realm.enrol("erin");
    Service first = realm.addService("phoenix");
    String subject = phone.logInTo(first).subject();

    first.admin().delete("");

    assertThat(phone.logInTo(realm.addService("phoenix")).subject()).isNotEqualTo(subject);
  }

  // keycloak/keycloak#37839: logout tokens carried the real id to pairwise clients.
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void oneSubjectInEveryTokenAndEndpoint(boolean lightweightAccessTokens) {
    var settings =
        Map.of(
            "client.use.lightweight.access.token.enabled",
            lightweightAccessTokens,
            "allow.userinfo.with.lightweight.access.token",
            true);
    RecordingService service = recordingService(Map.of("attributes", settings));

    logInAndOut(service, realm.enrol(Realm.unique("frank")), "openid");

    Map<String, String> subjects = service.all("sub");
    assertThat(subjects)
        .containsOnlyKeys(
            "id token",
            "access token",
            "refresh token",
            "userinfo",
            "access token introspection",
            "refresh token introspection",
            "refreshed id token",
            "refreshed access token",
            "refreshed refresh token",
            "refreshed userinfo",
            "refreshed access token introspection",
            "refreshed refresh token introspection",
            "logout token");
    assertThat(subjects.get("id token")).matches(PSEUDONYM);
    assertThat(subjects.values()).containsOnly(subjects.get("id token"));
  }

  @Test
  void openidAloneGivesNoNameRoleOrRealIdAnywhere() {
    Phone phone = realm.enrol("grace.hopkins");
    User grace = wellKnown(realm.user("grace.hopkins"));
    RecordingService curious = recordingService(Map.of());
    RecordingService entitled = recordingService(Map.of());

    logInAndOut(curious, phone, "openid");
    logInAndOut(entitled, phone, "openid profile email roles");

    String[] personal = {
      "grace.hopkins", "Gwendolyn", "Featherstone", "@example.org", "treasurer", "manage-account"
    };
    assertThat(curious.messages()).containsKey("logout token");
    assertThat(curious.rawText()).doesNotContain(personal).doesNotContain(grace.id());
    assertThat(entitled.rawText()).contains(personal).doesNotContain(grace.id());
  }

  @Test
  void keycloaksOwnSubjectMapperCannotBringTheRealIdBack() {
    Phone phone = realm.enrol("heidi");
    var scopes = Map.of("defaultClientScopes", List.of("basic", "account-id"));
    RecordingService service = recordingService(scopes);

    logInAndOut(service, phone, "openid");

    assertThat(service.rawText()).doesNotContain(realm.user("heidi").id());
  }

  @Test
  void offlineTokenCarriesThePseudonym() {
    Phone phone = realm.enrol("olga");
    User olga = realm.user("olga");
    olga.admin().post("role-mappings/realm", List.of(realm.admin().get("roles/offline_access")));
    RecordingService service =
        recordingService(
            "{'defaultClientScopes': ['basic'], 'optionalClientScopes': ['offline_access']}");

    service.redeem(phone.approve(browser.open(service.logIn("openid offline_access"))).goOn());

    assertThat(service.all("typ")).containsEntry("refreshed refresh token", "Offline");
    assertThat(service.all("sub").values()).containsOnly(service.all("sub").get("id token"));
    assertThat(service.rawText()).doesNotContain(olga.id());
  }

  @Test
  void idTokenThatServesAsADetachedSignatureCarriesThePseudonym() {
    Phone phone = realm.enrol("peggy");
    Service fapi =
        realm.addService(
            "fapi",
            "{'implicitFlowEnabled': true, 'attributes': {'id.token.as.detached.signature': true}}");
    String hybrid = fapi.logIn().toString().replace("type=code", "type=code+id_token");

    String fragment = phone.approve(browser.open(hybrid)).goOn().url().getRawFragment();

    String idToken = URLUtils.parseParameters(fragment).get("id_token").get(0);
    JsonNode claims = Json.of(RecordingService.payload(idToken));
    assertThat(claims.has("c_hash")).isTrue();
    assertThat(claims.path("sub").asText()).isEqualTo(phone.logInTo(fapi).subject());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void serviceAccountKeepsItsRealId(boolean withSession) {
    var settings = Map.of("client_credentials.use_refresh_token", withSession);
    Service robot =
        realm.addService(
            Realm.unique("robot"), Map.of("serviceAccountsEnabled", true, "attributes", settings));

    assertThat(new RecordingService(realm, robot).ownToken().required("sub"))
        .isEqualTo(robot.admin().get("service-account-user").required("id"));
  }

  // keycloak/keycloak#42454: a pairwise sub was looked up as a user id, and the token refused.
  @Test
  void bearerTokenWithAPseudonymIsResolvedByItsSession() {
    Tokens tokens = realm.enrol("ivan").logInTo(shop, "profile", "roles");

    assertThat(tokens.accessClaims().path("sub").asText()).matches(PSEUDONYM);
    assertThat(shop.userInfo(tokens).path("preferred_username").asText()).isEqualTo("ivan");
    assertThat(account(tokens).orThrow().json().path("username").asText()).isEqualTo("ivan");
  }

  @Test
  void accountApiGivesTheRealIdOnlyToAServiceWithTheAccountRoles() {
    Phone phone = realm.enrol("judy");
    Service limited = realm.addService("limited", "{'fullScopeAllowed': false}");

    assertThat(account(phone.logInTo(shop)).status()).isEqualTo(401);
    assertThat(account(phone.logInTo(limited, "roles")).status()).isEqualTo(401);
    assertThat(account(phone.logInTo(shop, "roles")).body()).contains(realm.user("judy").id());
  }

  @Test
  void serviceCannotIntrospectAnothersTokens() {
    Tokens tokens = realm.enrol("kim").logInTo(shop);
    Service other = realm.addService("other");

    assertThat(shop.introspect(tokens.accessToken()).path("active").asBoolean()).isTrue();
    assertThat(other.introspect(tokens.accessToken())).isEqualTo(Json.of("{'active': false}"));
  }

  @Test
  void logInWithAHintOfThePseudonymousIdTokenNeedsNoPage() {
    Tokens first = shop.redeem(realm.enrol("leo").approve(browser.open(shop.logIn())).goOn());

    var silently = Map.of("prompt", "none", "id_token_hint", first.idToken());

    assertThat(shop.redeem(browser.open(shop.logIn(silently))).subject())
        .isEqualTo(first.subject());
  }

  @ParameterizedTest
  @ValueSource(strings = {"idc", "idp"})
  void clientWithKeycloaksDefaultsNeedsNoFurtherSetUp(String template) {
    Realm fresh = closeAfterTest(keycloak.realmFrom(template));
    Service service = fresh.addService("plain");

    Tokens tokens = fresh.enrol("mia.sample").logInTo(service);

    assertThat(tokens.subject()).matches(PSEUDONYM);
    assertThat(tokens.claim("acr")).isEqualTo("aal2");
    assertThat(service.userInfo(tokens)).isEqualTo(Json.of(Map.of("sub", tokens.subject())));
  }

  private Service serviceInSector(String sector) {
    var mapper = Json.merge(Mappers.PSEUDONYM, Map.of("config", Map.of("sector", sector)));
    return realm.addService(Realm.unique(sector), Map.of("protocolMappers", List.of(mapper)));
  }

  private RecordingService recordingService(Object changes) {
    return new RecordingService(realm, realm.addService(Realm.unique("nosy"), changes));
  }

  private void logInAndOut(RecordingService service, Phone phone, String scope) {
    service.redeem(phone.approve(browser.open(service.logIn(scope))).goOn()).logOut(browser);
  }

  private User wellKnown(User user) {
    realm.admin().post("roles", "{'name': 'treasurer'}");
    JsonNode role = realm.admin().get("roles/treasurer");
    user.admin().post("role-mappings/realm", List.of(role));
    return user.update(
        "{'firstName': 'Gwendolyn', 'lastName': 'Featherstone', 'email': 'gf@example.org'}");
  }

  private Reply account(Tokens tokens) {
    return Http.send(
        HttpRequest.newBuilder(realm.url("account/"))
            .header("Accept", "application/json")
            .header("Authorization", "Bearer " + tokens.accessToken()));
  }
}

package org.latchkey.tests.levels;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.latchkey.tests.harness.FlowTest;
import org.latchkey.tests.story.Browser;
import org.latchkey.tests.story.Flow;
import org.latchkey.tests.story.Json;
import org.latchkey.tests.story.Phone;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Reply;
import org.latchkey.tests.story.Service;
import org.latchkey.tests.story.Tab;
import org.latchkey.tests.story.Tokens;
import org.latchkey.tests.story.User;

/** The shop uses the template's flow. The bank's takes a password, then a code or a device. */
class LevelsIT extends FlowTest {
  private static final String ACTION = "latchkey-levels";
  private static final String CONDITION = "conditional-level-of-authentication";
  private static final String UNMET = "unmet_authentication_requirements";
  private static final String PASSWORD = "correct horse battery staple";
  private static final String APP_SECRET = "an authenticator app";

  private Service bank;
  private Realm campus;

  @BeforeAll
  void openBankAndCampus() {
    realm.update("{'ssoSessionIdleTimeout': 8640000, 'ssoSessionMaxLifespan': 8640000}");
    Flow flow = realm.addFlow("bank").add("auth-cookie", "ALTERNATIVE");
    Flow levels = flow.addSubflow("bank levels", "ALTERNATIVE");
    levels.addLevel(1).add("auth-username-password-form", "REQUIRED");
    levels
        .addLevel(2)
        .addSubflow("second factor", "REQUIRED")
        .add("auth-otp-form", "ALTERNATIVE")
        .add("latchkey-uaf", "ALTERNATIVE");
    bank = serviceWith(flow, "bank", Map.of()).withOwnAudience();

    campus = keycloak.realmFrom("idp");
    realm.brokerTo("campus", campus);
  }

  @AfterAll
  void closeCampus() {
    campus.close();
  }

  private Service serviceWith(Flow flow, String name, Map<String, String> attributes) {
    return realm.addService(name, Json.merge(flow.binding(), Map.of("attributes", attributes)));
  }

  private void changeTable(Map<String, String> settings) {
    closeAfterTest(
        () ->
            realm
                .admin()
                .put("authentication/required-actions/" + ACTION + "/config", "{'config': {}}"));
    realm.configureRequiredAction(ACTION, settings);
  }

  private static Map<String, String> essential(String... levels) {
    var acr = Map.of("essential", true, "values", List.of(levels));
    return Map.of("claims", Json.of(Map.of("id_token", Map.of("acr", acr))).toString());
  }

  private static Map<String, String> wish(String level) {
    return Map.of("acr_values", level);
  }

  private static Map<String, String> and(Map<String, String> some, String name, String value) {
    Map<String, String> all = new HashMap<>(some);
    all.put(name, value);
    return all;
  }

  private Tab open(Service service, Map<String, String> parameters) {
    return browser.open(service.logIn(parameters));
  }

  private static Tab typePassword(Tab tab, String username) {
    return (tab.has("#username") ? tab.fill("username", username) : tab)
        .fill("password", PASSWORD)
        .goOn();
  }

  private Tokens logInByPassword(User user) {
    user.withPassword(PASSWORD);
    return bank.redeem(typePassword(browser.open(bank.logIn()), user.username()));
  }

  private Phone logInByDevice(String username) {
    Phone phone = realm.enrol(username);
    shop.redeem(phone.approve(browser.open(shop.logIn())).goOn());
    return phone;
  }

  private String levelAt(Service service, Map<String, String> parameters) {
    return service.redeem(open(service, parameters)).claim("acr");
  }

  private static List<String> methods(JsonNode claims) {
    return Json.list(claims.path("amr")).stream().map(JsonNode::asText).toList();
  }

  private static List<JsonNode> assurance(JsonNode claims) {
    return Stream.of("acr", "amr", "auth_time").map(claims::required).toList();
  }

  @Test
  void wishGetsTheLevelReachedAndADemandOneOfItsValues() {
    Phone phone = realm.enrol("wisher");

    assertThat(shop.redeem(phone.approve(open(shop, wish("aal3"))).goOn()).claim("acr"))
        .isEqualTo("aal2");
    for (String level : List.of("aal1", "aal2", "aal3", "gold")) {
      assertThat(levelAt(shop, wish(level))).isEqualTo("aal2");
    }
    assertThat(levelAt(shop, essential("aal1"))).isEqualTo("aal1");
    assertThat(levelAt(shop, essential("aal3", "aal2"))).isEqualTo("aal2");
  }

  @Test
  void demandThatNobodyCanMeetIsAnsweredAtOnce() {
    Service vault = realm.addService("vault", "{'attributes': {'minimum.acr.value': 'aal3'}}");

    assertThat(shop.error(open(shop, essential("aal3")))).isEqualTo(UNMET);
    assertThat(shop.error(open(shop, essential("gold")))).isEqualTo(UNMET);
    assertThat(vault.error(open(vault, Map.of()))).isEqualTo(UNMET);
  }

  @Test
  void demandAboveTheUsersFactorsIsRefusedOnEveryWayInAndTheSessionStays() {
    changeTable(Map.of("rows", "aal2: device\naal3: hardware-device"));
    Phone phone = logInByDevice("soft");
    var top = essential("aal3");

    assertThat(shop.error(open(shop, top))).isEqualTo(UNMET);
    assertThat(shop.error(open(shop, and(top, "prompt", "none")))).isEqualTo(UNMET);
    assertThat(shop.error(phone.approve(open(shop, and(top, "prompt", "login"))).goOn()))
        .isEqualTo(UNMET);
    assertThat(levelAt(shop, and(wish("aal3"), "prompt", "none"))).isEqualTo("aal2");

    Tab signUp = new Browser().open(shop.logIn(and(top, "prompt", "create")));
    new Phone().enrol(signUp.fill("username", "newcomer").goOn().link());
    assertThat(shop.error(signUp.goOn())).isEqualTo(UNMET);
  }

  @Test
  void stepUpAsksOnlyForWhatIsMissingAndUpgradesNoEarlierToken() {
    Tokens weak = logInByPassword(withAuthenticatorApp(realm.addUser("coder")));
    timePasses(Duration.ofSeconds(5));

    Tab stepUp = open(bank, essential("aal2"));
    assertThat(stepUp.has("#password")).isFalse();
    Tokens strong = bank.redeem(stepUp.reload().fill("otp", oneTimeCode()).goOn());

    assertThat(weak.claim("acr")).isEqualTo("aal1");
    assertThat(methods(weak.claims())).containsExactly("pwd");
    assertThat(strong.claim("acr")).isEqualTo("aal2");
    assertThat(methods(strong.claims())).containsExactly("pwd", "otp", "mfa");
    assertThat(strong.claim("auth_time")).isNotEqualTo(weak.claim("auth_time"));
    for (Tokens tokens : List.of(weak, strong)) {
      Tokens later = bank.refresh(bank.refresh(tokens));
      assertThat(
              List.of(
                  tokens.accessClaims(),
                  bank.introspect(tokens.accessToken()),
                  later.claims(),
                  later.accessClaims()))
          .allSatisfy(
              claims -> assertThat(assurance(claims)).isEqualTo(assurance(tokens.claims())));
    }
  }

  @Test
  void userWithoutASecondFactorStaysAtTheFirstLevel() {
    Service strict = serviceWith(realm.flow("bank"), "strict", Map.of("minimum.acr.value", "aal2"));
    realm.addUser("plain").withPassword(PASSWORD);

    assertThat(strict.error(typePassword(open(strict, Map.of()), "plain"))).isEqualTo(UNMET);
    assertThat(bank.redeem(typePassword(open(bank, wish("aal2")), "plain")).claim("acr"))
        .isEqualTo("aal1");
    assertThat(strict.error(open(strict, wish("aal1")))).isEqualTo(UNMET);
    assertThat(shop.error(open(shop, essential("aal2")))).isEqualTo(UNMET);
    assertThat(shop.error(open(shop, and(essential("aal2"), "prompt", "login")))).isEqualTo(UNMET);
    assertThat(levelAt(shop, wish("aal2"))).isEqualTo("aal1");
  }

  @Test
  void subflowGrantsWhatItsStepsProvedAndNotItsNumber() {
    Flow flow = realm.addFlow("boastful");
    flow.addLevel(3).add("auth-username-form", "REQUIRED");
    Service service = serviceWith(flow, "boastful", Map.of());
    realm.addUser("named");

    assertThat(service.error(open(service, essential("aal1")).fill("username", "named").goOn()))
        .isEqualTo(UNMET);
    Tokens tokens = service.redeem(open(service, Map.of()).fill("username", "named").goOn());
    assertThat(tokens.claim("acr")).isEqualTo("0");
    assertThat(methods(tokens.claims())).isEmpty();
  }

  @Test
  void levelsAgeAndAreEarnedAgain() {
    Phone phone = logInByDevice("idler");

    timePasses(Duration.ofMinutes(50));
    assertThat(levelAt(shop, Map.of())).isEqualTo("aal2");
    timePasses(Duration.ofMinutes(50));
    assertThat(levelAt(shop, Map.of())).isEqualTo("aal2");
    timePasses(Duration.ofMinutes(61));
    assertThat(levelAt(shop, wish("aal1"))).isEqualTo("aal1");
    assertThat(shop.redeem(phone.approve(open(shop, wish("aal2"))).goOn()).claim("acr"))
        .isEqualTo("aal2");

    timePasses(Duration.ofDays(31));
    assertThat(shop.error(open(shop, Map.of("prompt", "none")))).isEqualTo("login_required");
    assertThat(shop.redeem(phone.approve(open(shop, wish("aal1"))).goOn()).claim("acr"))
        .isEqualTo("aal2");
  }

  @Test
  void maxAgeHoldsForEveryFactorAndAFreshLogInCountsNothingEarlier() {
    logInByPassword(withAuthenticatorApp(realm.addUser("recent")));
    timePasses(Duration.ofMinutes(10));
    bank.redeem(open(bank, wish("aal2")).fill("otp", oneTimeCode()).goOn());

    Tab again = open(bank, and(essential("aal2"), "max_age", "300"));
    assertThat(bank.redeem(typePassword(again, "recent")).claim("acr")).isEqualTo("aal2");
    Tokens fresh = bank.redeem(typePassword(open(bank, Map.of("prompt", "login")), "recent"));
    assertThat(fresh.claim("acr")).isEqualTo("aal1");
  }

  @Test
  void conditionsOwnMaxAgeShortensALevel() {
    closeAfterTest(() -> realm.browserFlow().configure(CONDITION, Map.of("loa-max-age", "86400")));
    realm.browserFlow().configure(CONDITION, Map.of("loa-max-age", "0"));
    logInByDevice("each-time");

    assertThat(levelAt(shop, Map.of())).isEqualTo("aal1");
    assertThat(open(shop, wish("aal2")).has("#latchkey-link")).isTrue();
  }

  @Test
  void providerIsBelievedUpToItsLimit() {
    Phone phone = campus.enrol("student");
    var viaCampus = Map.of("kc_idp_hint", "campus");
    Tab first = phone.approve(open(shop, viaCampus)).goOn();
    Tokens unmapped = shop.redeem(first);
    assertThat(unmapped.claim("acr")).isEqualTo("aal1");
    assertThat(shop.error(open(shop, essential("aal2")))).isEqualTo(UNMET);

    var mapper =
        Map.of(
            "name", "level",
            "identityProviderAlias", "campus",
            "identityProviderMapper", "latchkey-provider-level",
            "config", Map.of("limit", "aal2"));
    realm.admin().post("identity-provider/instances/campus/mappers", mapper);
    timePasses(Duration.ofSeconds(30));

    Tokens mapped = shop.redeem(open(shop, essential("aal2")));
    assertThat(mapped.claim("acr")).isEqualTo("aal2");
    assertThat(Long.parseLong(mapped.claim("auth_time")))
        .isLessThanOrEqualTo(Long.parseLong(unmapped.claim("auth_time")));
    assertThat(shop.error(open(shop, Map.of("max_age", "10")))).isEqualTo(UNMET);

    changeTable(Map.of("rows", "aal2: provider-aal2\naal3: provider-aal3"));
    Tab stranger = new Browser().open(shop.logIn(and(essential("aal3"), "kc_idp_hint", "campus")));
    assertThat(shop.error(phone.approve(stranger).goOn())).isEqualTo(UNMET);
  }

  @Test
  void brokeredUserInheritsNothingThatAnotherProvedInTheTab() {
    Phone phone = campus.enrol("linked");
    shop.redeem(
        phone.approve(new Browser().open(shop.logIn(Map.of("kc_idp_hint", "campus")))).goOn());
    withAuthenticatorApp(realm.addUser("halfway")).withPassword(PASSWORD);
    Tab tab = typePassword(open(bank, wish("aal2")), "halfway");
    String query = URI.create(tab.attribute("#kc-otp-login-form", "action")).getRawQuery();

    Tokens tokens =
        bank.redeem(phone.approve(tab.visit(realm.url("broker/campus/login?" + query))).goOn());

    assertThat(methods(tokens.claims())).doesNotContain("pwd");
  }

  @Test
  void badRowIsNamedAndTheTableStays() {
    Reply reply =
        realm
            .admin()
            .send(
                "PUT",
                "authentication/required-actions/" + ACTION + "/config",
                Map.of("config", Map.of("rows", "aal1: device\naal2: pasword")));
    logInByDevice("steady");

    assertThat(reply.status()).isEqualTo(400);
    assertThat(reply.body()).contains("Line 2 (aal2: pasword)");
    assertThat(levelAt(shop, Map.of())).isEqualTo("aal2");
  }

  @Test
  void switchedOffTableGivesNoLevel() {
    Phone phone = logInByDevice("unrated");
    closeAfterTest(() -> realm.enableRequiredAction(ACTION));
    realm.admin().update("authentication/required-actions/" + ACTION, "{'enabled': false}");

    assertThat(shop.error(open(shop, essential("aal1")))).isEqualTo(UNMET);
    assertThat(levelAt(shop, wish("aal2"))).isEqualTo("0");
    assertThat(phone.logInTo(shop).claim("acr")).isEqualTo("0");
  }

  private static User withAuthenticatorApp(User user) {
    var credential =
        Map.of(
            "type", "otp",
            "secretData", Json.of(Map.of("value", APP_SECRET)).toString(),
            "credentialData",
                Json.of("{'subType': 'totp', 'digits': 6, 'period': 30, 'algorithm': 'HmacSHA1'}")
                    .toString());
    return user.update(Map.of("credentials", List.of(credential)));
  }

  /** RFC 6238. Keycloak checks it by the real clock, not the one that tests move. */
  private String oneTimeCode() {
    long step = Instant.now().getEpochSecond() / 30;
    try {
      Mac mac = Mac.getInstance("HmacSHA1");
      mac.init(new SecretKeySpec(APP_SECRET.getBytes(StandardCharsets.UTF_8), "HmacSHA1"));
      byte[] hash = mac.doFinal(ByteBuffer.allocate(Long.BYTES).putLong(step).array());
      int number = ByteBuffer.wrap(hash).getInt(hash[hash.length - 1] & 0xf) & Integer.MAX_VALUE;
      return "%06d".formatted(number % 1_000_000);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}

package org.latchkey.tests.mobile;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.tests.story.Browser;
import org.latchkey.tests.story.Http;
import org.latchkey.tests.story.Json;
import org.latchkey.tests.story.Reply;
import org.latchkey.tests.story.Tab;
import org.latchkey.tests.story.Tokens;

/** The kinds of operator, and all that can go wrong with one. */
class OperatorsIT extends MobileStory {
  @BeforeAll
  void addKeysForCamara() {
    String key =
        "{'name': '%s', 'providerId': '%<s', 'providerType': 'org.keycloak.keys.KeyProvider',"
            + " 'config': {%s}}";
    realm.admin().create("components", key.formatted("ecdsa-generated", ""));
    realm.admin().create("components", key.formatted("rsa-generated", "'algorithm': ['PS256']"));
  }

  @Test
  void olderOperatorTellsTheNumberAndADay() {
    line.change("{'operator': 'legacy', 'simChangedAt': '2025-01-31T18:50:07Z'}");

    Tokens tokens = shop.redeem(type(beginLinking(shop.logIn(SCOPE))));

    assertThat(Instant.ofEpochSecond(tokens.claims().get("sim_changed_at").longValue()))
        .isEqualTo("2025-02-01T12:00:00Z");
    line.replaceSim(false);
    assertTrouble(askForSim(), "sim_changed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"modern", "legacy"})
  void hintChangedInTheBrowserConfirmsNothing(String id) {
    line.change(Map.of("operator", id));
    link();
    String other = operator.newLine().change(Map.of("operator", id, "phone", "approve")).number();
    String request = browser.fetch(shop.logIn(SCOPE)).header("Location");
    assertThat(request).contains("login_hint=ENCR_MSISDN");

    String hint = "login_hint=MSISDN%3A" + other.substring(1);

    assertTrouble(
        browser.open(request.replaceFirst("login_hint=[^&]+", hint)), "number_unconfirmed");
  }

  @Test
  void userCanSelectTheOperator() {
    line.change("{'operator': 'legacy'}");
    Tab tab = beginLinking(shop.logIn(SCOPE)).fill("phone", line.number());

    assertConfirmed(tab.click("button[value=choose]").fill("operator", "legacy").goOn());

    operator.fail("server_error", "discovery");
    assertConfirmed(askForSim());
  }

  @ParameterizedTest
  @CsvSource({"client_credentials, RS256, v2", "jwt_bearer, ES256, v1", "ciba, PS256, v2"})
  void camaraTellsTheAgeOfTheSim(String grant, String algorithm, String version) {
    line.change("{'operator': 'camara'}");
    JsonNode camara =
        Json.of(
            Map.of(
                "atp",
                "false",
                "simSwapUrl",
                operator.url("camara/sim-swap/" + version),
                "deviceSwapUrl",
                grant.equals("ciba") ? "" : operator.url("camara/device-swap/v1"),
                "camaraClientId",
                contract.at("/operators/camara/clientId"),
                "camaraTokenUrl",
                operator.url("camara/token"),
                "camaraBackchannelUrl",
                operator.url("camara/bc-authorize"),
                "camaraGrant",
                grant,
                "camaraAlgorithm",
                algorithm));
    realm.admin().create(PROVIDERS, provider("direct", Json.merge(direct("camara"), camara)));
    closeAfterTest(() -> realm.admin().delete(PROVIDERS + "/direct"));

    assertConfirmed(type(beginLinking(shop.logIn(SCOPE))));

    line.replaceSim(false);
    assertTrouble(askForSim(), "sim_changed");
  }

  @Test
  void unknownIsNeverYes() {
    link();
    line.change("{'atpTime': 'boolean'}");
    assertTrouble(askForSim(), "sim_unknown");

    configure("{'atpFlagHours': '240'}");
    assertConfirmed(askForSim());
  }

  @Test
  void newKeyAndNewSecretsAreFollowed() {
    link();
    operator.rotateKey("modern");
    assertConfirmed(askForSim());

    contract = operator.renewSecrets(realm.name());
    assertConfirmed(assertTrouble(askForSim(), "misconfigured").submit("#latchkey-way-on"));
  }

  @Test
  void everySpoiltTokenIsRefused() {
    link();
    Map<String, String> troubles = new HashMap<>();
    troubles.put("lower_acr", "level_too_low");
    troubles.put("other_sub", "other_subscriber");
    Stream.of("nonce", "iss", "aud", "at_hash")
        .forEach(it -> troubles.put("wrong_" + it, "bad_reply"));
    Stream.of("expired", "bad_signature", "unsigned").forEach(it -> troubles.put(it, "bad_reply"));

    troubles.forEach(
        (fault, trouble) -> {
          operator.fail(fault);
          assertTrouble(askForSim(), trouble);
        });

    assertConfirmed(askForSim());
  }

  @ParameterizedTest
  @CsvSource({
    "too_many_requests, rate_limited",
    "unavailable, unavailable",
    "empty, bad_reply",
    "malformed, bad_reply",
    "oversized, bad_reply"
  })
  void failedCallIsNamedAndCanBeTriedAgain(String fault, String trouble) {
    Tab tab = beginLinking(shop.logIn(LINKING));
    operator.fail(fault, "discovery");
    shop.redeem(assertTrouble(type(tab), trouble).goOn());

    operator.rotateKey("modern");
    for (String call : List.of("jwks", "token", "service-token", "userinfo")) {
      operator.fail(fault, call);
      tab = assertTrouble(askForSim(), trouble);
    }
    assertConfirmed(tab.submit("#latchkey-way-on"));
  }

  @Test
  void slowOperatorIsGivenUp() {
    link();
    configure("{'timeoutSeconds': '2'}");
    operator.order("{'fault': 'delay', 'at': 'token', 'seconds': 4}");

    assertTrouble(askForSim(), "timed_out");
  }

  @Test
  void phoneThatSaysNoOrNothingGivesNoToken() {
    link();
    line.change("{'phone': 'refuse'}");
    assertTrouble(askForSim(), "refused");

    line.change("{'phone': 'text'}");
    Tab guessing = askForSim();
    String wrong = line.code().equals("000000") ? "111111" : "000000";
    for (int guess = 0; guess < 5; guess++) {
      guessing.fill("code", wrong).goOn();
    }
    assertTrouble(guessing, "refused");

    line.change("{'phone': 'silent'}");
    Tab waiting = askForSim();
    timePasses(Duration.ofMinutes(6));
    assertTrouble(waiting.goOn(), "no_answer");
  }

  @Test
  void numberCanBeCorrectedOrLeft() {
    Tab tab = beginLinking(shop.logIn(SCOPE));
    String markup = "\"><b id=injected>555";

    assertTrouble(tab.fill("phone", markup).goOn(), "invalid_number");
    assertThat(tab.attribute("#phone", "value")).isEqualTo(markup);
    line.change("{'operator': 'none'}");
    assertTrouble(type(tab), "unsupported_operator");

    assertThat(shop.error(tab.submit("#latchkey-back"))).isEqualTo("access_denied");
  }

  @Test
  void operatorOnAHostThatIsNotAllowedIsNotUsed() {
    String url = contract.at("/discovery/url").asText();
    String otherName = url.contains("localhost") ? "127.0.0.1" : "localhost";
    configure(Map.of("discoveryUrl", url.replace(URI.create(url).getHost(), otherName)));

    assertTrouble(type(beginLinking(shop.logIn(SCOPE))), "unsupported_operator");
  }

  @Test
  void strangersCannotUseUpTheOwnersTexts() {
    changeProvider("{'linkOnly': false, 'config': {'textsPerHour': '3'}}");
    link();
    line.change("{'phone': 'refuse'}");
    Tab stranger = new Browser().open(shop.logIn()).click("#social-" + ALIAS);
    assertTrouble(type(stranger), "refused");
    assertTrouble(type(stranger), "refused");
    assertTrouble(type(stranger), "too_many_texts");

    line.change("{'phone': 'approve'}");
    assertConfirmed(askForSim());
    assertConfirmed(askForSim());
    assertTrouble(askForSim(), "too_many_texts");
  }

  @Test
  void oneStrangerCannotKeepTheOwnerFromLinking() {
    changeProvider("{'linkOnly': false, 'config': {'textsPerHour': '3'}}");
    Tab stranger = new Browser().open(shop.logIn()).click("#social-" + ALIAS);
    assertTrouble(type(stranger), "not_linked");
    assertTrouble(type(stranger), "not_linked");
    assertTrouble(type(stranger), "too_many_texts");

    link();
  }

  @Test
  void addressOfTheLogInPageThatWasSpoiltIsABadRequest() {
    changeProvider("{'linkOnly': false}");

    for (String tab : List.of("a.b.!", "a.b.=", "a")) {
      assertThat(Http.get(realm.url("broker/" + ALIAS + "/endpoint/log-in?tab=" + tab)).status())
          .isEqualTo(400);
    }
  }

  @Test
  void mistakeInTheFormIsExplained() {
    JsonNode mistaken = provider("other", Json.merge(discovery(), "{'defaultRegion': 'UK'}"));

    Reply refusal = realm.admin().send("POST", PROVIDERS, mistaken);

    assertThat(refusal.status()).isEqualTo(400);
    assertThat(refusal.body()).contains("Default country: ");
  }

  @AfterAll
  void numbersAndSecretsStayedOutOfLogsAndEvents() {
    List<String> secrets = contract.findValuesAsText("clientSecret");

    assertThat(realm.events().toString() + keycloak.log())
        .doesNotContain("20255501")
        .doesNotContain(secrets);
  }
}

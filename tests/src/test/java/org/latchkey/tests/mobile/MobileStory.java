package org.latchkey.tests.mobile;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.latchkey.tests.harness.FlowTest;
import org.latchkey.tests.story.Json;
import org.latchkey.tests.story.Line;
import org.latchkey.tests.story.Operator;
import org.latchkey.tests.story.Phone;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Tab;

/** A realm whose identity provider discovers the sandbox's operators. Each test has a new user. */
abstract class MobileStory extends FlowTest {
  static final String SCOPE = "mobile_connect";
  static final String ALIAS = "mobile-connect";
  static final String PROVIDERS = "identity-provider/instances";
  static final Map<String, String> LINKING = Map.of("kc_action", "latchkey-link-phone");

  Operator operator;
  JsonNode contract;
  String username;
  Phone device;
  Line line;

  @BeforeAll
  void openOperator() {
    operator = new Operator(keycloak);
    contract =
        operator.register(
            realm,
            realm.url("latchkey-providers/" + ALIAS + "/return"),
            realm.url("latchkey-providers/direct/return"),
            realm.url("broker/" + ALIAS + "/endpoint"));
    realm.admin().create(PROVIDERS, provider(ALIAS, discovery()));
  }

  @AfterAll
  void closeOperator() {
    operator.close();
  }

  @BeforeEach
  void meetUser() {
    username = Realm.unique("alice");
    device = realm.enrol(username);
    line = operator.newLine().change("{'phone': 'approve'}");
    closeAfterTest(operator::clearFaults);
  }

  JsonNode discovery() {
    JsonNode service = contract.get("discovery");
    return Json.of(
        Map.of(
            "discoveryUrl", service.get("url"),
            "clientId", service.get("clientId"),
            "clientSecret", service.get("clientSecret"),
            "defaultRegion", "US",
            "textsPerHour", "1000"));
  }

  /** The settings for one operator without discovery. */
  JsonNode direct(String id) {
    JsonNode gateway = contract.get("operators").get(id);
    return Json.of(
        Map.of(
            "operatorMetadataUrl", gateway.get("metadataUrl"),
            "clientId", gateway.get("clientId"),
            "clientSecret", gateway.get("clientSecret"),
            "numberPrefixes", line.number()));
  }

  static JsonNode provider(String alias, Object config) {
    return Json.of(Map.of("alias", alias, "providerId", ALIAS, "config", Json.of(config)));
  }

  /** Changes the provider until the test ends. */
  void changeProvider(Object changes) {
    JsonNode before = realm.admin().get(PROVIDERS + "/" + ALIAS);
    realm.admin().update(PROVIDERS + "/" + ALIAS, changes);
    closeAfterTest(() -> realm.admin().put(PROVIDERS + "/" + ALIAS, before));
  }

  void configure(Object settings) {
    changeProvider(Map.of("config", Json.of(settings)));
  }

  /** Logs in, and approves the linking: the tab then asks for the number. */
  Tab beginLinking(URI request) {
    return approve(approve(browser.open(request)));
  }

  /** Leaves the user with a link, and the browser with a session. */
  void link() {
    shop.redeem(type(beginLinking(shop.logIn(LINKING))));
  }

  Tab type(Tab tab) {
    return tab.fill("phone", line.number()).goOn();
  }

  Tab approve(Tab tab) {
    return device.approve(tab).goOn();
  }

  Tab askForSim() {
    return browser.open(shop.logIn(SCOPE));
  }

  void assertConfirmed(Tab tab) {
    assertThat(shop.redeem(tab).claim("phone_number_verified")).isEqualTo("true");
  }

  /** The page names this trouble in words, and has two ways on. */
  static Tab assertTrouble(Tab tab, String trouble) {
    assertThat(tab.attribute("#latchkey-setback", "data-cause")).isEqualTo("mc_" + trouble);
    assertThat(tab.text("#latchkey-setback")).doesNotContain("latchkey").contains(".");
    assertThat(tab.document().select("form[method=post]")).hasSizeGreaterThan(1);
    return tab;
  }

  List<JsonNode> links() {
    return Json.list(realm.user(username).admin().get("federated-identity"));
  }
}

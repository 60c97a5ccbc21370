package org.latchkey.tests.demo;

import static java.nio.file.attribute.PosixFilePermission.OWNER_READ;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer.OrderAnnotation;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.latchkey.tests.behaviour.Typist;
import org.latchkey.tests.harness.Chromium;
import org.latchkey.tests.harness.Chromium.Screen;
import org.latchkey.tests.server.Checkout;
import org.latchkey.tests.story.Browser;
import org.latchkey.tests.story.Http;
import org.latchkey.tests.story.Json;
import org.latchkey.tests.story.Phone;
import org.latchkey.tests.story.Tab;

/** A newcomer's first hour, in order: a start takes too long to give each test its own. */
@TestInstance(Lifecycle.PER_CLASS)
@TestMethodOrder(OrderAnnotation.class)
class DemoIT {
  /** How the shop puts that error, and no other, into words. */
  private static final String ACCESS_DENIED = "All it heard from “Latchkey ID” is a no.";

  private static final String NUMBER = "(202) 555-0107";
  private static final String DATA = "Alice's demo";

  private final Phone phone = new Phone();
  private Path folder;
  private int port;
  private Launch demo;
  private String pseudonym;
  private String studentsPseudonym;

  @BeforeAll
  void start(@TempDir Path folder) throws IOException {
    this.folder = folder;
    port = twoFreePorts();
    startDemo();
  }

  @AfterAll
  void stop() throws InterruptedException {
    demo.close();
  }

  @Test
  @Order(1)
  void readyDemoSaysWhereToGo() throws IOException {
    assertThat(demo.out()).contains("Begin with the tour: " + tour());
    assertThat(announcement().required("url").asText()).isEqualTo("http://localhost:" + port);
    assertThat(Files.getPosixFilePermissions(demoJson())).containsOnly(OWNER_READ, OWNER_WRITE);
    assertThat(admin("").findValuesAsText("realm"))
        .containsOnly("master", "idc", "idp", "verifier", "baa", "mno");
  }

  @Test
  @Order(2)
  void aliceSignsUpAndTheShopLearnsOnlyAPseudonymUnlessSheAgrees() {
    Tab tab = choose("idc", "nothing", "#sign-up");
    tab.fill("username", "alice").fill("email", "alice@example.org").goOn();

    follow(phone.approve(tab).goOn());

    pseudonym = tab.text("#claim-sub");
    assertThat(tab.text("#claim-acr")).isEqualTo("aal2");
    assertThat(tab.text()).doesNotContain("alice");

    follow(tab.click("#share-more"));
    assertThat(tab.text()).contains("Share with Shop?");
    assertThat(follow(tab.click("[name=cancel]")).text("#problem")).endsWith(ACCESS_DENIED);
  }

  @Test
  @Order(3)
  void aliceHasADeviceAndNoPassword() throws IOException {
    assertThat(admin("/idc/users").findValuesAsText("username")).containsExactly("alice");
    String id = admin("/idc/users").at("/0/id").asText();

    assertThat(id).isNotEqualTo(pseudonym);
    assertThat(admin("/idc/users/" + id + "/credentials").findValuesAsText("type"))
        .hasSize(1)
        .doesNotContain("password");
  }

  @Test
  @Order(4)
  void aliceLogsInSharingHerProfileAndLogsOut() {
    Tab tab = follow(phone.approve(choose("idc", "profile", "#log-in")).goOn());

    assertThat(tab.text("#claim-sub")).isEqualTo(pseudonym);
    assertThat(tab.text("#claim-email")).isEqualTo("alice@example.org");
    assertThat(tab.text("#userinfo")).contains("\"preferred_username\" : \"alice\"");

    assertThat(follow(tab.submit("#log-out")).text()).contains("You are logged out");
    assertThat(follow(tab.click("#log-in")).state()).isEqualTo("waiting");
  }

  @Test
  @Order(5)
  void refusalOnThePhoneReachesTheShop() {
    Tab tab = follow(phone.deny(choose("idc", "profile", "#log-in")).goOn());

    assertThat(tab.text("#problem")).endsWith(ACCESS_DENIED);
  }

  @Test
  @Order(6)
  void bobIsInvitedToTheUniversityAndLogsInFromATerminal() throws Exception {
    String invitation = latchkey("invite", "bob", "--realm", "idp").succeed().strip();
    latchkey("wallet", "open", invitation, "--yes").succeed();
    Tab tab = choose("idp", "profile", "#log-in");

    latchkey("wallet", "open", tab.link(), "--yes").succeed();

    assertThat(follow(tab.goOn()).text("#claim-preferred_username")).isEqualTo("bob");
  }

  @Test
  @Order(7)
  void carolProvesHerAgeInBothStacksAndIsNeverRecognised() throws Exception {
    vouchForCarol("idc", "birthdate=1990-12-31");

    Tab first = prove("over-18", "over-18", "--stack=idemix");
    Tab second = prove("over-18", "over-18", "--stack=u-prove");

    assertThat(List.of(first, second))
        .allMatch(tab -> tab.text("#claim-age_over_18").equals("Yes"))
        .noneMatch(tab -> tab.text().contains("carol") || tab.text().contains("1990-12-31"));
    assertThat(first.text("#claim-sub")).isNotEqualTo(second.text("#claim-sub"));
    assertThat(follow(second.submit("#log-out")).text()).contains("You are logged out");
  }

  @Test
  @Order(8)
  void carolProvesWithTwoIssuersThatSheIsAStudentAndOver18() throws Exception {
    vouchForCarol("idp", "student=true");

    Tab tab = prove("students", "student-again", "--stack=idemix");

    assertThat(tab.text("#claim-student")).isEqualTo("Yes");
    assertThat(tab.text("#claim-age_over_18")).isEqualTo("Yes");
    studentsPseudonym = tab.text("#claim-sub");
  }

  @Test
  @Order(9)
  void counterNeitherOpensNorRewritesAnExistingAccount() throws IOException {
    Tab counter = new Browser().open(tour().resolve("counter/idc"));

    counter.fill("username", " CAROL ").goOn();

    assertThat(counter.has("#vouched")).isTrue();
    assertThat(counter.reply().body()).doesNotContain("latchkey/wallet");
    String id = admin("/idc/users?username=carol").at("/0/id").asText();
    assertThat(admin("/idc/latchkey-attributes/users/" + id).findValuesAsText("value"))
        .containsExactly("1990-12-31");
    counter.visit(tour().resolve("counter/idc")).fill("username", "no <name>").goOn();
    assertThat(counter.has("#refused")).isTrue();
  }

  @Test
  @Order(10)
  void onlyTheTourMayFrameTheLogInPagesAndTheWallet() {
    Tab logIn = choose("idc", "nothing", "#log-in");
    Tab wallet = new Browser().open(URI.create(logIn.link()).resolve("."));

    assertThat(policy(logIn)).endsWith("frame-ancestors 'self' http://localhost:" + (port + 1));
    assertThat(policy(wallet))
        .containsPattern("frame-ancestors http://localhost:" + (port + 1) + "(;|$)");
  }

  @Test
  @Order(11)
  void newcomerTakesTheTourWithNoPhoneAndNoTerminal() {
    try (var stage = new Stage(tour())) {
      stage.page().assertAccessible(Screen.values());
      String sub = stage.signUp("dana");

      // Out of turn, since it spares a log-in here.
      stage.page().open(tour().resolve("stories/sim"));
      stage.confirmPhone();
      assertThat(stage.shop().text("#claim-phone_number_verified")).isEqualTo("Yes");

      stage.page().open(tour().resolve("stories/log-in"));
      stage.askToLogIn();
      assertThat(stage.wallet().heading()).isEqualTo("Log in to Shop?");
      stage.page().assertAccessible(Screen.values());
      stage.wallet().approve();
      assertThat(stage.shop().text("#claim-sub")).isEqualTo(sub);

      stage.next().askToLogIn().tap("refuse");
      stage.shop().awaitState("refused").click("#latchkey-continue button");
      assertThat(stage.shop().text("#problem")).endsWith(ACCESS_DENIED);

      // This settles the account's wallet secret, which the later credentials have to share.
      stage.next().wallet().account("dana").tap("add-device").unlock().on("add-device");

      stage.next().shop().fill("username", "dana").click("#vouch").element("#vouched");
      stage.wallet().receive();
      stage.prove();
      assertThat(stage.shop().text("#claim-age_over_18")).isEqualTo("Yes");
      assertThat(stage.shop().text()).doesNotContain("dana", sub, "2001-04-09");

      stage.next().shop().fill("username", "dana").click("#vouch");
      stage.followLink("enrolment").approve().awaitScreen("home").receive();
      stage.prove();
      assertThat(stage.shop().text("#claim-student")).isEqualTo("Yes");

      assertPagesAreAccessibleOnTheirOwn(stage.page());
    }
  }

  @Test
  @Order(12)
  void frankPaysByHisTypingUntilAThiefEndsHisLogIn() {
    Typist frank = new Typist(1);
    Phone stolen = new Phone();
    Tab shop = choose("idc", "nothing", "#sign-up").fill("username", "frank").goOn();
    follow(stolen.approve(shop).goOn());
    Tab counter = new Browser().open(tour().resolve("counter/baa"));
    stolen.enrol(counter.fill("username", "frank").goOn().link()).behave(frank.types(30));

    follow(shop.click("#gift-card").click("#pay")).submit("#latchkey-way-on");
    stolen.approve(stolen.approve(shop).goOn()).goOn();
    stolen.sendBehaviour(shop, frank.types(5));
    follow(shop.goOn().click("[name=accept]"));

    assertThat(shop.text("#claim-behaviour_verified")).isEqualTo("Yes");
    assertThat(shop.text("#claim-acr")).isEqualTo("aal2");
    assertThat(shop.text("#claim-amr")).contains("rba");

    assertThatThrownBy(() -> stolen.behave(new Typist(2).types(30)))
        .hasMessageContaining("locked out");
    await().atMost(Launch.PATIENCE).until(() -> shop.reload().has("#ended"));
  }

  @Test
  @Order(13)
  void aliceLinksHerPhoneWhichCountsUntilItsSimIsReplaced() throws Exception {
    Tab tab = new Browser().open(shop()).click("#log-in");
    tab.visit(URI.create(tab.url() + "&kc_action=latchkey-link-phone"));
    phone.approve(phone.approve(tab).goOn()).goOn().fill("phone", NUMBER).goOn();
    follow(enterTextedCode(tab));

    follow(tab.click("#parcel").click("#redirect"));
    follow(enterTextedCode(tab).click("[name=accept]"));
    assertThat(tab.text("#claim-phone_number_verified")).isEqualTo("Yes");
    assertThat(tab.text()).doesNotContain("5550107");

    latchkey("sandbox", "replace-sim", NUMBER).succeed();
    enterTextedCode(follow(tab.click("#parcel").click("#redirect")));
    assertThat(tab.attribute("#latchkey-setback", "data-cause")).isEqualTo("mc_sim_changed");
  }

  @Test
  @Order(14)
  void secondDemoIsToldWhatIsTakenAndHarmsNothing() throws Exception {
    Launch sameFolder = latchkey("demo", "--port=" + twoFreePorts());
    Launch samePort = latchkey("demo", "--port=" + port, "--data=other");

    assertThat(sameFolder.exitCode()).isEqualTo(1);
    assertThat(sameFolder.err()).startsWith("Another demo is using " + DATA);
    assertThat(samePort.exitCode()).isEqualTo(1);
    assertThat(samePort.err()).startsWith("Port " + port + " cannot be used");
    assertThat(demoJson()).exists();
  }

  @Test
  @Order(15)
  void sigtermLeavesNothingRunning() throws Exception {
    assertStopsWholeOn("TERM");
  }

  @Test
  @Order(16)
  void restartKeepsAccountsAndCredentialsAndBuildsNothing() throws Exception {
    startDemo();

    Tab tab = follow(phone.approve(choose("idc", "nothing", "#log-in")).goOn());

    assertThat(tab.text("#claim-sub")).isEqualTo(pseudonym);
    assertThat(prove("students", "student-again", "--stack=idemix").text("#claim-sub"))
        .isEqualTo(studentsPseudonym);
    assertThat(latchkey("sandbox", "inbox", NUMBER).succeed()).contains("Your sandbox code");
    assertThat(demo.err()).isEqualTo("Starting Keycloak...\n");
  }

  @Test
  @Order(17)
  void evenSigkillTakesKeycloakAlong() throws Exception {
    List<ProcessHandle> children = demo.children();

    demo.signal("KILL");

    // An orphan that nobody has reaped counts as alive, but has no command any more.
    await()
        .atMost(Launch.PATIENCE)
        .until(() -> children.stream().allMatch(child -> child.info().command().isEmpty()));
    assertThat(isFree(port)).isTrue();
  }

  @Test
  @Order(18)
  void newPortAndNewBuildKeepTheAccount() throws Exception {
    int formerPort = port;
    while (port == formerPort) {
      port = twoFreePorts();
    }
    Files.delete(folder.resolve(DATA).resolve("keycloak/providers/latchkey-login-core.jar"));
    startDemo();

    String invitation = latchkey("invite", "alice", "--realm", "idc").succeed().strip();
    Tab tab = new Phone().enrol(invitation).approve(choose("idc", "nothing", "#log-in"));

    assertThat(follow(tab.goOn()).text("#claim-sub")).isEqualTo(pseudonym);
    assertThat(admin("/verifier/latchkey-proofs/issuers").findValuesAsText("url"))
        .hasSize(2)
        .allMatch(url -> url.contains(":" + port + "/"));
    assertThat(admin("/idc/identity-provider/instances/baa").at("/config/issuer").asText())
        .contains(":" + port + "/");
    assertThat(admin("/baa/clients?clientId=idc").findValuesAsText("endpoint"))
        .singleElement()
        .asString()
        .contains(":" + port + "/");
    assertThat(demo.err()).contains("Putting Latchkey into Keycloak", "address has changed");
  }

  @Test
  @Order(19)
  void sigintLeavesNothingRunning() throws Exception {
    assertStopsWholeOn("INT");
  }

  /** As on a narrow screen, where they stand in no frame. Someone is logged in to the shop. */
  private void assertPagesAreAccessibleOnTheirOwn(Chromium page) {
    review(page.open(shop()), "#id-token");
    review(page.click("#log-out button"), "#logged-out");
    review(page.open(shop().resolve("students")), "#prove");
    review(page.open(shop().resolve("gift-card")), "#pay");
    review(page.open(shop().resolve("parcel")), "#redirect");
    review(page.open(shop().resolve("nowhere")), "#problem");
    review(
        page.open(tour().resolve("counter/idp")).fill("username", "a b").click("#vouch"),
        "#refused");
    review(page.fill("username", "erin").click("#vouch"), "#latchkey-link");
    review(
        page.open(tour().resolve("counter/idp")).fill("username", "erin").click("#vouch"),
        "#vouched");
  }

  private static void review(Chromium page, String landmark) {
    page.element(landmark);
    page.driver()
        .executeScript("for (const d of document.querySelectorAll('details')) d.open = true");
    page.assertAccessible(Screen.values());
  }

  private static String policy(Tab tab) {
    return tab.reply().header("Content-Security-Policy");
  }

  private void assertStopsWholeOn(String signal) throws Exception {
    List<ProcessHandle> children = demo.children();

    demo.signal(signal);

    assertThat(demo.exitCode()).isZero();
    assertThat(children).isNotEmpty().noneMatch(ProcessHandle::isAlive);
    assertThat(List.of(port, port + 1)).allMatch(DemoIT::isFree);
    assertThat(demoJson()).doesNotExist();
  }

  private void startDemo() throws IOException {
    demo = latchkey("demo", "--port", String.valueOf(port), "--data", DATA);
    demo.awaitOutput("Latchkey is ready");
  }

  private Launch latchkey(String... arguments) throws IOException {
    var environment =
        Map.of(
            "LATCHKEY_BUILT", "true",
            "LATCHKEY_DATA", DATA,
            "LATCHKEY_WALLET", "wallet",
            "LATCHKEY_PIN", "246813");
    return new Launch(Checkout.file("latchkey"), folder, environment, arguments);
  }

  private void vouchForCarol(String realm, String attribute) throws Exception {
    String link = latchkey("invite", "carol", "--realm", realm, "--attribute", attribute).succeed();
    latchkey("wallet", "open", link.strip(), "--yes").succeed();
    latchkey("wallet", "receive", "carol@" + realm).succeed();
  }

  private Tab enterTextedCode(Tab tab) throws Exception {
    String text = latchkey("sandbox", "inbox", NUMBER).succeed();
    return tab.fill("code", text.replaceAll("\\D", "")).goOn();
  }

  private Tab prove(String room, String share, String stack) throws Exception {
    Tab tab = submit(shop().resolve(room), "#prove", share);
    latchkey("wallet", "open", tab.link(), "--yes", stack).succeed();
    return follow(tab.goOn());
  }

  private Tab choose(String provider, String share, String button) {
    return submit(shop(), button, provider, share);
  }

  /** Fills in a page of the shop in a new browser, and arrives at the provider. */
  private static Tab submit(URI page, String button, String... choices) {
    Tab tab = new Browser().open(page);
    tab.document().select("input[type=radio]").removeAttr("checked");
    Stream.of(choices)
        .forEach(
            value -> tab.document().expectFirst("[value=" + value + "]").attr("checked", true));
    return follow(tab.click(button));
  }

  /** A tab stops at each redirect between the shop and Keycloak. */
  private static Tab follow(Tab tab) {
    while (tab.reply().status() / 100 == 3) {
      tab.visit(tab.url());
    }
    return tab;
  }

  private JsonNode admin(String path) throws IOException {
    JsonNode details = announcement();
    String url = details.required("url").asText();
    String grant =
        "grant_type=password&client_id=admin-cli&username=%s&password=%s"
            .formatted(
                details.required("adminUser").asText(), details.required("adminPassword").asText());
    var logIn =
        HttpRequest.newBuilder(URI.create(url + "/realms/master/protocol/openid-connect/token"))
            .header("Content-Type", "application/x-www-form-urlencoded")
            .POST(BodyPublishers.ofString(grant));
    String token = Http.send(logIn).orThrow().json().required("access_token").asText();
    var request = HttpRequest.newBuilder(URI.create(url + "/admin/realms" + path));
    return Http.send(request.header("Authorization", "Bearer " + token)).orThrow().json();
  }

  private URI tour() {
    return URI.create("http://localhost:" + (port + 1) + "/");
  }

  private URI shop() {
    return tour().resolve("shop/");
  }

  private Path demoJson() {
    return folder.resolve(DATA).resolve("demo.json");
  }

  private JsonNode announcement() throws IOException {
    return Json.of(Files.readString(demoJson()));
  }

  /** Below the range that the system hands to outgoing connections, which could take one. */
  private static int twoFreePorts() {
    return new Random()
        .ints(100, 18300, 18399)
        .filter(first -> isFree(first) && isFree(first + 1))
        .findFirst()
        .orElseThrow();
  }

  private static boolean isFree(int port) {
    try (var socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return socket.isBound();
    } catch (IOException taken) {
      return false;
    }
  }
}

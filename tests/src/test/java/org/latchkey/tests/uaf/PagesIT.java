package org.latchkey.tests.uaf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.latchkey.wallet.WalletException.Reason.KEY_BLOCKED;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.DecodeHintType;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.latchkey.tests.harness.Chromium;
import org.latchkey.tests.harness.Chromium.Screen;
import org.latchkey.tests.harness.Mailbox;
import org.latchkey.tests.story.Phone;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Service;
import org.latchkey.tests.story.Tokens;
import org.latchkey.tests.story.User;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;

/** The pages and e-mails in a real browser. Each is checked by axe-core, and photographed. */
class PagesIT extends DeviceTest {
  private static final String PASSKEY_BUTTON = "#authenticateWebAuthnButton";

  private static String photographQrCode(Chromium page) throws Exception {
    byte[] png = page.element("#latchkey-qr").getScreenshotAs(OutputType.BYTES);
    BufferedImage photo = ImageIO.read(new ByteArrayInputStream(png));
    int width = photo.getWidth();
    int height = photo.getHeight();
    var light =
        new RGBLuminanceSource(width, height, photo.getRGB(0, 0, width, height, null, 0, width));
    // Left to search a single frame, zxing misses a few valid codes in a thousand.
    var nothingElse = Map.of(DecodeHintType.PURE_BARCODE, true);
    return new QRCodeReader()
        .decode(new BinaryBitmap(new HybridBinarizer(light)), nothingElse)
        .getText();
  }

  private static Chromium awaitText(Chromium page, String text) {
    return page.await(text, () -> page.text().contains(text));
  }

  @Test
  void pageGoesOnByItselfOnceItsQrCodeIsApproved() throws Exception {
    Phone phone = realm.enrol("alice");
    Chromium page = chromium().open(shop.logIn("profile"));
    String scanned = photographQrCode(page.review("log-in"));
    assertThat(scanned).isEqualTo(page.link());

    assertThat(page.reload().link()).isEqualTo(scanned);
    phone.wallet().open(scanned).approve();

    assertThat(shop.redeem(page.awaitReturnTo(shop)).claim("preferred_username"))
        .isEqualTo("alice");
  }

  @Test
  void keycloaksPagesAroundALogInAreAccessibleToo() {
    Phone phone = realm.enrol("thorough");
    Chromium page = chromium().open(shop.logIn());
    String action = page.attribute("#latchkey-continue", "action");
    page.open(URI.create(action.replaceFirst("execution=[^&]+", "execution=earlier")));
    awaitText(page, "This page has expired").review("stale").click("#loginContinueLink");
    phone.approve(page).awaitReturnTo(shop);
    phone.approve(page.open(shop.logIn(Map.of("prompt", "login"))).review("log-in-again"));
    page.awaitReturnTo(shop);

    Service forum = realm.addService("forum", "{'name': 'Forum', 'consentRequired': true}");
    page.open(forum.logIn("profile", "email")).review("consent").click("#kc-login");
    page.awaitReturnTo(forum).open(realm.url("protocol/openid-connect/logout")).review("log-out");
    awaitText(page.click("#kc-logout"), "You are logged out").review("logged-out");
    assertThat(realm.user("thorough").admin().get("sessions")).isEmpty();
    page.open(realm.url("protocol/openid-connect/auth?client_id=nobody")).review("error");
  }

  @Test
  void onAPhoneTheLinkLeadsAndThePageGoesOnWhenTheUserComesBack() {
    Phone phone = realm.enrol("mobile");
    Chromium page = chromium();
    // As on a phone, the page gets no turn while it is behind the wallet's tab.
    page.driver()
        .executeCdpCommand(
            "Page.addScriptToEvaluateOnNewDocument", Map.of("source", "setTimeout = () => {}"));
    page.open(shop.logIn());
    String link = page.link();
    assertThat(top(page, "#latchkey-qr")).isLessThan(top(page, "#latchkey-link"));
    assertThat(page.text()).contains("The camera is all you need");

    page.use(Screen.PHONE);
    assertThat(top(page, "#latchkey-link")).isLessThan(top(page, "#latchkey-qr"));
    assertThat(page.attribute("#latchkey-link", "target")).isEqualTo("latchkey-wallet");
    String logInTab = page.driver().getWindowHandle();
    assertThat(page.click("#latchkey-link").link()).isEqualTo(link + "&here=1");
    page.await("the wallet's tab", () -> page.driver().getWindowHandles().size() == 2);
    phone.wallet().open(link).approve();

    assertThat(shop.redeem(page.turnTo(logInTab).awaitReturnTo(shop)).subject()).isNotEmpty();
  }

  private static int top(Chromium page, String selector) {
    return page.element(selector).getRect().getY();
  }

  @Test
  void pageSaysByItselfThatItWasRefusedOrHasFailedOrExpired() {
    Realm own = closeAfterTest(keycloak.realmFrom("idc"));
    Phone phone = own.enrol("alice");
    Service service = own.addService("shop", "{'name': 'Shop'}");
    Chromium page = chromium().open(service.logIn());

    phone.deny(page).awaitState("refused").review("refused");
    own.browserFlow().configure(DEVICE, Map.of("lifespanSeconds", "2"));
    page.click("#latchkey-renew button").awaitState("expired").review("expired");
    own.browserFlow().configure(DEVICE, Map.of("lifespanSeconds", "120"));
    page.click("#latchkey-continue button").awaitState("waiting");
    Phone copied = phone.addDevice("Copied");
    copied.cloned().logInTo(service);
    refused(KEY_BLOCKED, () -> copied.approve(page));
    page.awaitState("failed").review("failed");
    page.click("#latchkey-continue button").awaitState("waiting");

    assertThat(service.redeem(phone.approve(page).awaitReturnTo(service)).subject()).isNotEmpty();
  }

  @Test
  void newcomerAddsAPasskeyAndLogsInWithItBesideTheQrCode() {
    Phone phone = new Phone();
    Chromium page = chromium().open(shop.logIn(action("webauthn-register-passwordless")));
    page.click("#kc-registration a").fill("username", "x").click("input[type=submit]");
    awaitText(page, "Use 3 to 255 characters").review("sign-up");
    page.fill("username", "newcomer").click("input[type=submit]");
    awaitText(page, "That creates your account").review("sign-up-device");
    awaitText(phone.approve(page), "A device of your account").review("approval");
    page.addPasskeyAuthenticator();
    phone.approve(page).element("#registerWebAuthn");
    page.review("add-passkey");
    page.click("#registerWebAuthn");
    page.await("the passkey's name", () -> acceptsPrompt(page)).awaitReturnTo(shop);
    Tokens byDevice = shop.redeem(page);
    page.open(shop.logOut(byDevice));

    page.open(shop.logIn());
    page.await("a passkey log-in", () -> shop.isShowing(page) || pressesPasskeyButton(page));

    Tokens byPasskey = shop.redeem(page.awaitReturnTo(shop));
    assertThat(byPasskey.subject()).isEqualTo(byDevice.subject());
    assertThat(byPasskey.claim("acr")).isEqualTo("aal2");
    assertThat(
            realm.user("newcomer").events("LOGIN").get(0).at("/details/credential_type").asText())
        .isEqualTo("webauthn-passwordless");
  }

  private static boolean acceptsPrompt(Chromium page) {
    page.driver().switchTo().alert().accept();
    return true;
  }

  private static boolean pressesPasskeyButton(Chromium page) {
    page.driver().findElement(By.cssSelector(PASSKEY_BUTTON)).click();
    return true;
  }

  @Test
  void mailedInvitationLeadsAGermanUserToTheirFirstDevice() {
    Mailbox mailbox = mailbox();
    User user = realm.addUser("greta").update("{'attributes': {'locale': ['de']}}");
    user.admin().put("execute-actions-email", List.of(ENROL));
    Mailbox.Mail mail = mailbox.lastTo("greta@example.org");
    assertThat(mail.text()).contains("Ein Gerät einrichten", "Jetzt beginnen:");
    String html = Base64.getEncoder().encodeToString(mail.html().getBytes(UTF_8));
    Chromium page = chromium().speak("de").open(URI.create("data:text/html;base64," + html));

    assertThat(page.review("e-mail").attribute("a.button", "href")).isEqualTo(mail.link());
    assertThat(page.element("a.button").getCssValue("background-color")).contains("35, 112, 90");
    awaitText(page.click("a.button"), "noch einen Schritt").review("invitation");
    page.click("#kc-info-message a").awaitState("waiting").review("enrolment");

    assertThat(page.text("h1")).isEqualTo("Gerät einrichten");
    awaitText(new Phone().approve(page), "wurde aktualisiert");
    assertThat(user.credentialTypes()).containsExactly(DEVICE);
  }

  @Test
  void pagesWorkUnderKeycloaksOwnTheme() throws Exception {
    Realm own = closeAfterTest(keycloak.realmFrom("idc"));
    own.update("{'loginTheme': 'keycloak.v2', 'internationalizationEnabled': false}");
    Service service = own.addService("shop", "{'name': 'Shop'}");
    Phone phone = new Phone();
    Chromium page = chromium().open(service.logIn(action("UPDATE_PASSWORD")));

    assertThat(page.has("link[href$='tokens.css']")).isFalse();
    assertThat(photographQrCode(page.review("stock-log-in"))).isEqualTo(page.link());
    page.click("#kc-registration a").fill("username", "plain").click("input[type=submit]");
    awaitText(phone.approve(page.awaitState("waiting")), "Set a password");
    page.click("#latchkey-cancel button");

    assertThat(service.redeem(page.awaitReturnTo(service)).subject()).isNotEmpty();
  }

  @Test
  void failedPasskeyLeavesTheCodeUsable() {
    var tab = browser.open(shop.logIn());
    String link = tab.link();

    tab.fill("error", "NotAllowedError").submit("#webauth");

    assertThat(tab.text()).contains("No passkey was used.");
    assertThat(tab.link()).isEqualTo(link);
    assertThat(shop.isShowing(realm.enrol("flexible").approve(tab).goOn())).isTrue();
  }

  @Test
  void accountConsoleListsDevicesAndRemovesOneOnApproval() {
    Phone phone = realm.enrol("tidy");
    Phone old = phone.addDevice("Old <b>phone</b>");
    old.cloned().logInTo(shop);
    refused(KEY_BLOCKED, () -> old.logInTo(shop));
    Chromium page = chromium().open(realm.url("account/account-security/signing-in"));

    phone.approve(page.awaitState("waiting"));
    awaitText(page, "Old <b>phone</b>");
    var list = page.element("[data-testid='latchkey-uaf/credential-list']");
    page.driver().executeScript("arguments[0].scrollIntoView()", list);
    assertThat(list.getText()).contains("Last used", "Blocked");
    assertThat(page.text()).doesNotContainIgnoringCase("uaf");
    // The console rebuilds its layout some time after a resize, so the desktop comes first.
    page.screenshot("account-console");
    page.assertAccessible(Screen.DESKTOP, Screen.PHONE);
    list.findElements(By.cssSelector("button[data-testrole=remove]")).get(1).click();
    awaitText(phone.approve(page.awaitState("waiting")), "no longer be able").review("removal");
    page.click("#kc-accept");

    page.await("the removal", () -> realm.user("tidy").credentials().size() == 1);
    assertThat(phone.devices()).singleElement().matches(device -> device.isCurrent());
  }
}

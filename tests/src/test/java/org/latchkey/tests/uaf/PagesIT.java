package org.latchkey.tests.uaf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.latchkey.wallet.WalletException.Reason.KEY_BLOCKED;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.DecodeHintType;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.latchkey.tests.harness.Chromium;
import org.latchkey.tests.story.Phone;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Service;
import org.latchkey.tests.story.Tokens;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.OutputType;

/** The pages in a real browser. Each is also saved as a screenshot. */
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
    page.screenshot("log-in");
    String scanned = photographQrCode(page);
    assertThat(scanned).isEqualTo(page.link());

    assertThat(page.reload().link()).isEqualTo(scanned);
    phone.wallet().open(scanned).approve();

    assertThat(shop.redeem(page.awaitReturnTo(shop)).claim("preferred_username"))
        .isEqualTo("alice");
  }

  @Test
  void pageSaysByItselfThatItWasRefusedOrHasExpired() {
    Realm own = closeAfterTest(keycloak.realmFrom("idc"));
    Phone phone = own.enrol("alice");
    Service service = own.addService("shop", "{'name': 'Shop'}");
    Chromium page = chromium().open(service.logIn());
    page.driver().manage().window().setSize(new Dimension(390, 844));
    page.screenshot("log-in-narrow");

    phone.deny(page).awaitState("refused").screenshot("refused");
    own.browserFlow().configure(DEVICE, Map.of("lifespanSeconds", "2"));
    page.click("#latchkey-renew button").awaitState("expired").screenshot("expired");
    own.browserFlow().configure(DEVICE, Map.of("lifespanSeconds", "120"));
    page.click("#latchkey-continue button").awaitState("waiting");

    assertThat(service.redeem(phone.approve(page).awaitReturnTo(service)).subject()).isNotEmpty();
  }

  @Test
  void newcomerAddsAPasskeyAndLogsInWithItBesideTheQrCode() {
    Phone phone = new Phone();
    Chromium page = chromium().open(shop.logIn(action("webauthn-register-passwordless")));
    page.click("#kc-registration a").screenshot("sign-up");
    page.fill("username", "newcomer").click("input[type=submit]");
    awaitText(page, "That creates your account").screenshot("sign-up-device");
    awaitText(phone.approve(page), "add a passkey").screenshot("approval");
    page.addPasskeyAuthenticator();
    phone.approve(page).click("#registerWebAuthn");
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
  void failedPasskeyLeavesTheCodeUsable() {
    var tab = browser.open(shop.logIn());
    String link = tab.link();

    tab.fill("error", "NotAllowedError").submit("#webauth");

    assertThat(tab.text()).contains("Failed to authenticate by the Passkey");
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
    page.screenshot("account-console");
    assertThat(list.getText()).contains("Last used", "Blocked");
    list.findElements(By.cssSelector("button[data-testrole=remove]")).get(1).click();
    phone.approve(page.awaitState("waiting")).click("#kc-accept");

    page.await("the removal", () -> realm.user("tidy").credentials().size() == 1);
    assertThat(phone.devices()).singleElement().matches(device -> device.isCurrent());
  }
}

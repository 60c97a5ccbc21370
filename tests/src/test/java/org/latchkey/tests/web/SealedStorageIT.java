package org.latchkey.tests.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.latchkey.tests.story.Json;
import org.openqa.selenium.WindowType;

/** The vault on a real browser's storage, locks and passkeys. */
class SealedStorageIT extends WalletStory {
  /** All that the origin keeps but for its cached files, with bytes as characters. */
  static final String STORED =
      """
      const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const all = [{ ...localStorage }, { ...sessionStorage }, document.cookie, history.state];
      for (const { name } of await indexedDB.databases()) {
        const database = await done(indexedDB.open(name));
        for (const table of database.objectStoreNames) {
          all.push(await done(database.transaction(table).objectStore(table).getAll()));
        }
        database.close();
      }
      const flat = (value) =>
        value instanceof Uint8Array ? String.fromCharCode(...value)
        : value instanceof CryptoKey ? "CryptoKey"
        : value instanceof Object ? Object.entries(value).flat().map(flat).join()
        : value;
      return flat(all);
      """;

  private static final String UNLOCK =
      """
      const { Vault } = await load("vault/vault.js");
      const { screenLockKey } = await load("vault/screen-lock.js");
      const vault = new Vault();
      const key = await screenLockKey((await vault.peek()).lock);
      """;

  @Test
  void storageHoldsNoKeyOrSecretInTheClear() {
    phone.enrol(realm.invite("private"));

    JsonNode opened =
        Json.of(
            (String)
                run(
                    UNLOCK
                        + """
                        const { base64url } = await load("support/bytes.js");
                        const { accounts, addDevice } = await load("wallet.js");
                        // The first use of the secret makes it.
                        await addDevice(key, (await accounts())[0].id);
                        const prf = base64url(key.secret);
                        return vault.open(key, async ({ state }) => JSON.stringify({ state, prf }));
                        """));
    String stored = (String) run(STORED);

    assertThat(stored).contains("\"username\":\"private\"").doesNotContain("CryptoKey");
    for (String path : List.of("/prf", "/state/secret", "/state/accounts/0/key")) {
      String secret = opened.requiredAt(path).asText().replace("pkcs8:", "");
      assertThat(stored)
          .doesNotContain(secret, new String(Base64.getUrlDecoder().decode(secret), ISO_8859_1));
    }
  }

  @Test
  void otherTabWaitsForAnOpenVaultAndHearsOfItsChange() {
    phone.enrol(realm.invite("busy"));
    var driver = phone.page().driver();
    String first = driver.getWindowHandle();
    run(
        UNLOCK
            + """
            const { onVaultChange } = await load("vault/browser-store.js");
            window.changed = new Promise((resolve) => onVaultChange(() => resolve(vault.peek())));
            await new Promise((isOpen) =>
              vault.open(key, () => new Promise((close) => isOpen((window.closeVault = close)))));
            """);
    inNewTab(() -> driver.switchTo().newWindow(WindowType.TAB));
    assertThat(phone.open(walletUrl).text()).contains("busy");

    run("const { Vault } = await load('vault/vault.js'); new Vault().erase();");

    assertThat(run("return (await navigator.locks.query()).pending.length")).isEqualTo(1L);
    phone.page().turnTo(first);
    assertThat(run("closeVault(); return (await changed) === undefined")).isEqualTo(true);
  }

  @Test
  void deletedPasskeyErasesNothing() {
    phone.enrol(realm.invite("careless"));
    phone.withScreenLock();

    phone.scan(browser.open(shop.logIn())).approve();

    assertThat(phone.page().attribute("[data-reason]", "data-reason"))
        .isEqualTo("screen_lock_cancelled");
    assertThat(phone.open(walletUrl).text()).contains("careless");
  }

  @Test
  void walletsPasskeyIsToldFromAnotherOfItsHost() {
    phone.enrol(realm.invite("both"));

    run(
        """
        await navigator.credentials.create({ publicKey: {
          rp: { name: "Keycloak" },
          user: { id: new TextEncoder().encode("both"), name: "both", displayName: "both" },
          challenge: new Uint8Array(16),
          pubKeyCredParams: [{ type: "public-key", alg: -7 }],
          authenticatorSelection: { residentKey: "required" },
        } });
        """);

    assertThat(shop.redeem(phone.approve(browser.open(shop.logIn())).goOn()).claim("acr"))
        .isEqualTo("aal2");
  }

  private Object run(String body) {
    return phone.run(
        "const load = (path) => import(arguments[0] + path); return (async () => { %s })()"
            .formatted(body),
        walletUrl);
  }
}

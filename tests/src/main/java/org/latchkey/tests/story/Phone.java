package org.latchkey.tests.story;

import java.util.List;
import org.latchkey.wallet.Account;
import org.latchkey.wallet.Device;
import org.latchkey.wallet.MemoryStore;
import org.latchkey.wallet.Request;
import org.latchkey.wallet.Wallet;

/** A user's device: the wallet SDK, in memory. A refusal throws the SDK's WalletException. */
public final class Phone {
  private final String name;
  private final MemoryStore store;
  private final Wallet wallet;

  public Phone() {
    this("Phone");
  }

  public Phone(String name) {
    this(name, new MemoryStore());
  }

  private Phone(String name, MemoryStore store) {
    this.name = name;
    this.store = store;
    wallet =
        Wallet.of(store).withDeviceName(name).withHttpClient(Http.CLIENT).withTimeout(Http.TIMEOUT);
  }

  /** The SDK itself, for everything else. */
  public Wallet wallet() {
    return wallet;
  }

  /** Follows an invitation, or a link from another device. */
  public Phone enrol(String link) {
    wallet.open(link).approve();
    return this;
  }

  /** Reads the page's QR code, and answers nothing yet. */
  public Request scan(Page page) {
    return wallet.open(page.link());
  }

  /** Types a short code at the realm of the phone's account, and answers nothing yet. */
  public Request type(String code) {
    return wallet.openCode(account().realm(), code);
  }

  /**
   * Says yes to what the page asks, be it an enrolment. Returns the page, which has not gone on.
   */
  public <P extends Page> P approve(P page) {
    scan(page).approve();
    return page;
  }

  public <P extends Page> P deny(P page) {
    scan(page).refuse();
    return page;
  }

  /** A whole log-in in a new browser, asking for {@code openid} and these scopes. */
  public Tokens logInTo(Service service, String... scopes) {
    return service.redeem(approve(new Browser().open(service.logIn(scopes))).goOn());
  }

  /** Another phone with the same keys and counters, as they are now. */
  public Phone cloned() {
    return new Phone(name, store.copy());
  }

  /** The phone's only account. */
  public Account account() {
    List<Account> accounts = wallet.accounts();
    if (accounts.size() != 1) {
      throw new IllegalStateException(name + " has not one account but " + accounts);
    }
    return accounts.get(0);
  }

  /** Asks the realm for the account's devices. */
  public List<Device> devices() {
    return wallet.devices(account());
  }

  /** Enrols another phone into this one's account. */
  public Phone addDevice(String otherName) {
    return new Phone(otherName).enrol(wallet.addDevice(account()).link());
  }

  public void removeDevice(String idOrName) {
    wallet.removeDevice(account(), idOrName);
  }
}

package org.latchkey.tests.story;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.latchkey.wallet.Account;
import org.latchkey.wallet.BehaviourResult;
import org.latchkey.wallet.Device;
import org.latchkey.wallet.HeldCredential;
import org.latchkey.wallet.KeptBehaviour;
import org.latchkey.wallet.MemoryStore;
import org.latchkey.wallet.Request;
import org.latchkey.wallet.Stack;
import org.latchkey.wallet.Wallet;

/** A user's device: the wallet SDK, in memory. A refusal throws the SDK's WalletException. */
public final class Phone {
  private final String name;
  private final MemoryStore store;
  private final Clock clock;
  private final Wallet wallet;

  public Phone() {
    this("Phone");
  }

  public Phone(String name) {
    this(name, new MemoryStore(), Clock.systemUTC());
  }

  private Phone(String name, MemoryStore store, Clock clock) {
    this.name = name;
    this.store = store;
    this.clock = clock;
    wallet =
        Wallet.of(store)
            .withDeviceName(name)
            .withHttpClient(Http.CLIENT)
            .withTimeout(Http.TIMEOUT)
            .withClock(clock);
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

  /** Fetches the credentials of every account. */
  public Phone receive() {
    wallet.accounts().forEach(wallet::receive);
    return this;
  }

  /** The credentials of every account. */
  public List<HeldCredential> credentials() {
    return wallet.accounts().stream().flatMap(each -> wallet.credentials(each).stream()).toList();
  }

  /**
   * Proves what the page asks, by Idemix if it can. If it cannot prove it, it refuses and throws.
   */
  public <P extends Page> P show(P page) {
    Request request = scan(page);
    if (request.kind() != Request.Kind.SHOWING) {
      throw new IllegalStateException("The page asks for no showing but " + request.kind());
    }
    request.approve();
    return page;
  }

  /** The same in that stack and no other. */
  public <P extends Page> P show(P page, Stack stack) {
    scan(page).approve(stack);
    return page;
  }

  /** Sends behaviour records to the authority. The first ones opt in. */
  public BehaviourResult behave(String jsonLines) {
    return wallet.behave(authorityAccount(), jsonLines);
  }

  /** Answers a page that asks for behaviour. With no records, the recent verdict counts. */
  public BehaviourResult sendBehaviour(Page page, String jsonLinesOrEmpty) {
    return scan(page).sendBehaviour(jsonLinesOrEmpty);
  }

  public KeptBehaviour behaviourKept() {
    return wallet.behaviourKept(authorityAccount());
  }

  public KeptBehaviour eraseBehaviour() {
    return wallet.eraseBehaviour(authorityAccount());
  }

  public KeptBehaviour keepBehaviour() {
    return wallet.keepBehaviour(authorityAccount());
  }

  /** The only account, or of several the one at a realm from the template {@code baa}. */
  private Account authorityAccount() {
    return wallet.accounts().stream()
        .filter(account -> account.realm().name().startsWith("baa"))
        .findFirst()
        .orElseGet(this::account);
  }

  /** A whole log-in in a new browser, asking for {@code openid} and these scopes. */
  public Tokens logInTo(Service service, String... scopes) {
    return service.redeem(approve(new Browser().open(service.logIn(scopes))).goOn());
  }

  /** Another phone with the same keys, counters and tokens, as they are now. */
  public Phone cloned() {
    return new Phone(name, store.copy(), clock);
  }

  /** The same phone with its clock put forward, to keep up with a server's. */
  public Phone later(Duration ahead) {
    return new Phone(name, store, Clock.offset(clock, ahead));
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

  /** Enrols another phone of the same user into this one's account. */
  public Phone addDevice(String otherName) {
    var other = new Phone(otherName);
    other.wallet.open(wallet.addDevice(account()).link()).approveOwnLink();
    return other;
  }

  public void removeDevice(String idOrName) {
    wallet.removeDevice(account(), idOrName);
  }
}

package org.latchkey.wallet;

import java.net.http.HttpClient;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.latchkey.wallet.WalletException.Reason;
import org.latchkey.wallet.internal.Http;

/**
 * A user's device.
 *
 * <pre>{@code
 * Wallet phone = Wallet.inMemory();
 * Account alice = phone.open(invitation).approve();
 * phone.open(loginLink).approve();
 * }</pre>
 *
 * <p>Every failure is a {@link WalletException}. Threads and processes may share a store. The
 * {@code with} methods give a new wallet on the same store.
 */
public final class Wallet {
  private static final int MAX_DEVICE_NAME = 64;
  private static final int MAX_CODE = 32;

  private final WalletStore store;
  private final DeviceKeys keys;
  private final Http http;
  private final String deviceName;
  private final Clock clock;
  private final Keyring keyring;
  private final Shelf shelf;

  private Wallet(WalletStore store, DeviceKeys keys, Http http, String deviceName, Clock clock) {
    this.store = store;
    this.keys = keys;
    this.http = http;
    this.deviceName = deviceName;
    this.clock = clock;
    this.keyring = new Keyring(store, keys);
    this.shelf = new Shelf(keyring, clock);
  }

  /** A wallet with software keys, which it keeps in that store. */
  public static Wallet of(WalletStore store) {
    return new Wallet(store, new StoredKeys(), new Http(), "Latchkey wallet", Clock.systemUTC());
  }

  /** An empty wallet that ends with the process. */
  public static Wallet inMemory() {
    return of(new MemoryStore());
  }

  /** With private keys that live elsewhere, such as in a hardware key store. */
  public Wallet withKeys(DeviceKeys keys) {
    return new Wallet(store, keys, http, deviceName, clock);
  }

  /**
   * With the name that it enrols under.
   *
   * @throws IllegalArgumentException unless it has 1 to 64 characters, and no control character
   */
  public Wallet withDeviceName(String name) {
    String stripped = name.strip();
    if (stripped.isEmpty()
        || stripped.codePointCount(0, stripped.length()) > MAX_DEVICE_NAME
        || stripped.chars().anyMatch(Character::isISOControl)) {
      throw new IllegalArgumentException(
          "A device's name is one line of 1 to " + MAX_DEVICE_NAME + " characters.");
    }
    return new Wallet(store, keys, http, stripped, clock);
  }

  /**
   * With clients of the caller's, for a proxy or a private certificate authority. The wallet takes
   * one now, and one for each link or code that it opens and each catalogue that it fetches. Build
   * each anew, with an {@code SSLContext} of its own, or a server can tie those calls together.
   *
   * @throws IllegalArgumentException here or later, for one that follows redirects or keeps cookies
   */
  public Wallet withHttpClients(Supplier<HttpClient> clients) {
    return new Wallet(store, keys, http.withClients(clients), deviceName, clock);
  }

  /**
   * With one client for everything, whose connections and TLS sessions tie showings to each other
   * and to log-ins. A wallet that holds a real user's credentials needs {@link #withHttpClients}.
   *
   * @throws IllegalArgumentException if it follows redirects or keeps cookies
   */
  public Wallet withHttpClient(HttpClient client) {
    return withHttpClients(() -> client);
  }

  /** With another limit for each exchange with a realm than 30 seconds. */
  public Wallet withTimeout(Duration timeout) {
    return new Wallet(store, keys, http.withTimeout(timeout), deviceName, clock);
  }

  /** With another clock than the system's, by which credentials expire and tokens are refilled. */
  public Wallet withClock(Clock clock) {
    return new Wallet(store, keys, http, deviceName, clock);
  }

  /** Fetches what a link asks. This changes nothing, here or at the realm. */
  public Request open(String link) {
    Link parsed = Link.parse(link);
    RealmClient client = strangerAt(parsed.realm);
    return new Request(keyring, shelf, client, client.open(parsed.handle), deviceName, parsed.key);
  }

  /** Fetches what a short code asks. A code names no realm: take an {@link Account#realm}. */
  public Request openCode(Realm realm, String code) {
    if (code.isBlank() || code.length() > MAX_CODE) {
      throw new WalletException(
          Reason.BAD_LINK, "A short code has 1 to " + MAX_CODE + " characters.");
    }
    RealmClient client = strangerAt(realm);
    return new Request(
        keyring, shelf, client, client.openCode(code.strip()), deviceName, Optional.empty());
  }

  /** The same at a realm where the wallet needs no account, such as a verifier. */
  public Request openCode(String realmUrl, String code) {
    Realm realm;
    try {
      realm = Realm.at(realmUrl.strip());
    } catch (IllegalArgumentException e) {
      throw new WalletException(Reason.BAD_LINK, "The realm's URL " + e.getMessage() + ".", e);
    }
    return openCode(realm, code);
  }

  /** The accounts, oldest first. No realm is called. */
  public List<Account> accounts() {
    return keyring.accounts();
  }

  /**
   * The accounts that go by a name, at least one.
   *
   * @param name a realm's name or URL, either after {@code user@}, or an {@link Account#id}
   */
  public List<Account> accounts(String name) {
    List<Account> all = accounts();
    List<Account> found = Account.named(name.strip(), all);
    if (found.isEmpty()) {
      String held = all.isEmpty() ? "none" : Account.describe(all);
      throw new WalletException(
          Reason.NO_ACCOUNT, "This wallet has no account \"" + name + "\". It has " + held + ".");
    }
    return found;
  }

  /** The one account that goes by a name: see {@link #accounts(String)}. */
  public Account account(String name) {
    return Account.only(accounts(name));
  }

  /** Asks the realm for the account's devices. */
  public List<Device> devices(Account account) {
    return callsOf(account).devices();
  }

  /** The account's credentials. No realm is called. */
  public List<HeldCredential> credentials(Account account) {
    return Shelf.in(shelf.tidied(), account);
  }

  /** Fetches the credentials that the realm offers, in both stacks, in place of older ones. */
  public Receipt receive(Account account) {
    return issuanceOf(account).receive();
  }

  /**
   * Replaces the account's U-Prove tokens, unless that was done today. An approved log-in does this
   * by itself. Call it on a schedule if at all, and never because of a showing.
   *
   * @return whether tokens came
   */
  public boolean refill(Account account) {
    return issuanceOf(account).refill();
  }

  /**
   * Lets an account that {@linkplain Account#lacksSecret lacks its secret} go on with another. The
   * realm accepts that only once the pin is reset, and every pseudonym changes.
   */
  public void giveUpMissingSecret(Account account) {
    keyring.runExclusively(
        () -> keyring.update(state -> state.secrets().setMissing(account, false)));
  }

  /** Asks the realm for a link that enrols one more device, and passes it the account's secret. */
  public EnrolmentLink addDevice(Account account) {
    return callsOf(account).addDevice();
  }

  /** Removes a device from the account. If that is this wallet, it drops the account and key. */
  public Device removeDevice(Account account, String idOrName) {
    return callsOf(account).removeDevice(idOrName);
  }

  /**
   * Sends behaviour to the account's authority. The first records opt the user in, so ask first.
   * They build the profile until it is ready; later ones are judged. The wallet keeps none.
   *
   * @param records JSON Lines, one record a line
   */
  public BehaviourResult behave(Account account, String records) {
    return callsOf(account).behave(records, Optional.empty());
  }

  /** Asks the authority what it keeps about the account's behaviour. */
  public KeptBehaviour behaviourKept(Account account) {
    return callsOf(account).keptAfter("behaviour");
  }

  /**
   * Has the authority erase the profile. Unless this device has just matched or the profile is not
   * ready, that waits until {@link KeptBehaviour#erasesAt}, so that a thief cannot replace it.
   */
  public KeptBehaviour eraseBehaviour(Account account) {
    return callsOf(account).keptAfter("erase-behaviour");
  }

  /** Cancels an erasure that is waiting. */
  public KeptBehaviour keepBehaviour(Account account) {
    return callsOf(account).keptAfter("keep-behaviour");
  }

  /** Destroys the account's key without telling the realm: for one that it no longer knows. */
  public void forget(Account account) {
    if (accounts().contains(account)) {
      keyring.exclusively(() -> keyring.remove(account));
    }
  }

  private Issuance issuanceOf(Account account) {
    return new Issuance(keyring, shelf, clientOf(account.realm()), account);
  }

  private Calls callsOf(Account account) {
    return new Calls(keyring, clientOf(account.realm()), account);
  }

  /** Only the reply tells whether a request is a showing, so each is opened as if it were. */
  private RealmClient strangerAt(Realm realm) {
    return new RealmClient(realm, http.unlinked());
  }

  private RealmClient clientOf(Realm realm) {
    return new RealmClient(realm, http);
  }
}

package org.latchkey.wallet;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.latchkey.protocols.uaf.KeyName;
import org.latchkey.wallet.WalletException.Reason;
import org.latchkey.wallet.internal.Json;

/**
 * What a store holds, laid out in docs/wallet.md. It is changed in place, so members that a later
 * version added survive.
 */
final class WalletState {
  private static final int VERSION = 1;
  private static final long MAX_COUNTER = 0xFFFF_FFFFL;
  private static final String ACCOUNTS = "accounts";

  private final Json root;

  private WalletState(Json root) {
    this.root = root;
  }

  static WalletState empty() {
    ObjectNode root = Json.newObject().put("version", VERSION);
    root.putArray(ACCOUNTS);
    return parse(Json.bytes(root));
  }

  static WalletState parse(byte[] bytes) {
    Json root = Json.parse(bytes, WalletState::damaged);
    requireKnownVersion(root.count("version"), VERSION);
    // Damage is found now, and not after something has been written.
    for (Json entry : root.objects(ACCOUNTS)) {
      entry.text("key");
      entry.count("counter");
    }
    var state = new WalletState(root);
    List<Account> accounts = state.accounts();
    if (Set.copyOf(accounts).size() < accounts.size()) {
      throw damaged("it holds a key twice");
    }
    state.secrets().check();
    state.services().check();
    accounts.forEach(account -> Shelf.in(state, account));
    return state;
  }

  static void requireKnownVersion(long found, int known) {
    if (found == 0) {
      throw damaged("its version is 0");
    }
    if (found > known) {
      throw new WalletException(
          Reason.NEWER_FORMAT,
          "The wallet is in format " + found + ", which needs a later version of Latchkey.");
    }
  }

  byte[] bytes() {
    return Json.bytes(root.node());
  }

  List<Account> accounts() {
    return entries().stream().map(Account::new).toList();
  }

  List<Json> entries() {
    return root.objects(ACCOUNTS);
  }

  Secrets secrets() {
    return new Secrets(this, root);
  }

  KnownServices services() {
    return new KnownServices(root);
  }

  /** Adds an account that the realm has yet to confirm. */
  Account add(
      Realm realm,
      String realmName,
      String username,
      String deviceName,
      KeyName key,
      String keyHandle) {
    root.node()
        .withArrayProperty(ACCOUNTS)
        .addObject()
        .put("realm", realm.url())
        .put("realmName", realmName)
        .put("username", username)
        .put("deviceName", deviceName)
        .put("aaid", key.aaid().value())
        .put("keyID", key.keyId().toBase64Url())
        .put("key", keyHandle)
        .put("counter", 0)
        .put("confirmed", false);
    List<Account> accounts = accounts();
    return accounts.get(accounts.size() - 1);
  }

  /** Records that the realm knows the key, and the names that it gave. */
  Account confirm(Account account, Acceptance acceptance) {
    Json entry = entry(account);
    ObjectNode members = entry.node().put("confirmed", true);
    acceptance.username().ifPresent(username -> members.put("username", username));
    acceptance.deviceId().ifPresent(id -> members.put("deviceId", id));
    acceptance.deviceName().ifPresent(name -> members.put("deviceName", name));
    if (acceptance.hadParcel()) {
      secrets().setMissing(account, true);
    }
    acceptance
        .parcel()
        .ifPresent(
            parcel ->
                secrets()
                    .takeOver(account, parcel.secret(), parcel.foreign() || !acceptance.ownLink()));
    return new Account(entry);
  }

  long raiseCounter(Account account) {
    Json entry = entry(account);
    long counter = entry.count("counter") + 1;
    if (counter > MAX_COUNTER) {
      throw new WalletException(
          Reason.UNSUPPORTED, "The key of " + account.name() + " is used up. Enrol a new one.");
    }
    entry.node().put("counter", counter);
    return counter;
  }

  String keyHandle(Account account) {
    return entry(account).text("key");
  }

  /** Removes the account if it is here, and gives the handle of its key. */
  Optional<String> remove(Account account) {
    int index = accounts().indexOf(account);
    if (index < 0) {
      return Optional.empty();
    }
    String handle = keyHandle(account);
    secrets().retire(accounts().get(index));
    root.node().withArrayProperty(ACCOUNTS).remove(index);
    return Optional.of(handle);
  }

  Json entry(Account account) {
    return entries().stream()
        .filter(entry -> new Account(entry).equals(account))
        .findFirst()
        .orElseThrow(
            () ->
                new WalletException(
                    Reason.NO_ACCOUNT, "This wallet holds no key for " + account.name() + "."));
  }

  private static WalletException damaged(String fault) {
    return new WalletException(
        Reason.DAMAGED, "The wallet's content is damaged: " + fault + ". It was left as it is.");
  }
}

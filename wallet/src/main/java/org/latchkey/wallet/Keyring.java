package org.latchkey.wallet;

import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.latchkey.protocols.uaf.Signer;
import org.latchkey.wallet.WalletException.Reason;

/** The store and the keys together. Whatever changes them runs inside {@link #exclusively}. */
final class Keyring {
  private final WalletStore store;
  private final DeviceKeys keys;

  Keyring(WalletStore store, DeviceKeys keys) {
    this.store = store;
    this.keys = keys;
  }

  /** Work with the key store, which may fail. */
  @FunctionalInterface
  interface KeyWork<T> {
    T run() throws GeneralSecurityException;
  }

  List<Account> accounts() {
    return state().accounts();
  }

  List<Account> accountsAt(Realm realm) {
    return accounts().stream().filter(account -> account.realm().equals(realm)).toList();
  }

  /** The one account that answers a realm's request, of those that are able to. */
  Account choose(Realm realm, List<Account> able, Optional<Account> wanted) {
    List<Account> fitting =
        able.stream().filter(account -> wanted.orElse(account).equals(account)).toList();
    if (fitting.isEmpty()) {
      throw new WalletException(Reason.NO_ACCOUNT, whyNobody(realm, wanted));
    }
    return Account.only(fitting);
  }

  private String whyNobody(Realm realm, Optional<Account> wanted) {
    if (accountsAt(realm).isEmpty()) {
      return "This wallet has no account at " + realm + ". Enrol it there first.";
    }
    return "This request is for another account or device than "
        + Account.describe(wanted.map(List::of).orElseGet(() -> accountsAt(realm)))
        + ".";
  }

  <T> T exclusively(Supplier<T> action) {
    return store.exclusively(action);
  }

  void runExclusively(Runnable action) {
    store.exclusively(
        () -> {
          action.run();
          return true;
        });
  }

  /** The account's secret, saved before anyone can use it. It takes the lock itself. */
  WalletSecret secretOf(Account account) {
    return exclusively(() -> change(state -> state.secrets().obtain(account)));
  }

  /** A {@link #change} that has no result. */
  void update(Consumer<WalletState> update) {
    change(
        state -> {
          update.accept(state);
          return state;
        });
  }

  /** Applies a change to the newest state, and returns once it is saved. */
  <T> T change(Function<WalletState, T> change) {
    WalletState state = state();
    byte[] before = state.bytes();
    T result = change.apply(state);
    byte[] after = state.bytes();
    if (!Arrays.equals(before, after)) {
      store.write(after);
    }
    return result;
  }

  Account confirm(Account account, Acceptance acceptance) {
    return change(state -> state.confirm(account, acceptance));
  }

  /** The entry goes first: a crash then leaves an unused key, never an account without one. */
  boolean remove(Account account) {
    Optional<String> handle = change(state -> state.remove(account));
    handle.ifPresent(this::destroy);
    return handle.isPresent();
  }

  DeviceKeys.NewKey generate() {
    return attempt(keys::generate);
  }

  Signer signer(String handle) {
    return message -> keys.sign(handle, message);
  }

  void destroy(String handle) {
    try {
      keys.delete(handle);
    } catch (GeneralSecurityException e) {
      throw failure(e);
    }
  }

  static <T> T attempt(KeyWork<T> work) {
    try {
      return work.run();
    } catch (GeneralSecurityException e) {
      throw failure(e);
    }
  }

  private static WalletException failure(GeneralSecurityException e) {
    return new WalletException(Reason.STORAGE, "The key store failed: " + e.getMessage(), e);
  }

  WalletState state() {
    return store.read().map(WalletState::parse).orElseGet(WalletState::empty);
  }
}

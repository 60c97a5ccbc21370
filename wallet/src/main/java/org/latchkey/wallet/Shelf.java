package org.latchkey.wallet;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.latchkey.protocols.idemix.Credential;
import org.latchkey.wallet.HeldCredential.State;
import org.latchkey.wallet.internal.Json;

/** The credentials in a store. Whatever changes them needs the wallet to be locked. */
final class Shelf {
  private static final String CREDENTIALS = "credentials";
  private static final String REFILLED = "refilled";

  /** For one account's credentials, so that no issuer can crowd the others out. */
  private static final int SHARE_BYTES = 2 << 20;

  private final Keyring keyring;
  private final Clock clock;

  Shelf(Keyring keyring, Clock clock) {
    this.keyring = keyring;
    this.clock = clock;
  }

  Instant now() {
    return clock.instant();
  }

  LocalDate today() {
    return LocalDate.ofInstant(now(), ZoneOffset.UTC);
  }

  static List<HeldCredential> in(WalletState state, Account account) {
    Json entry = state.entry(account);
    var current = new Account(entry);
    return entry.optionalObjects(CREDENTIALS).stream()
        .map(credential -> new HeldCredential(current, credential))
        .toList();
  }

  static List<HeldCredential> in(WalletState state) {
    return state.accounts().stream().flatMap(account -> in(state, account).stream()).toList();
  }

  /** The state, once what has expired is dropped from the store. It takes the lock itself. */
  WalletState tidied() {
    WalletState state = keyring.state();
    if (in(state).stream().noneMatch(held -> held.isOverdue(now()))) {
      return state;
    }
    return keyring.exclusively(
        () ->
            keyring.change(
                newest -> {
                  in(newest).stream()
                      .filter(held -> held.isOverdue(now()))
                      .forEach(held -> held.end(State.EXPIRED));
                  return newest;
                }));
  }

  /**
   * Adds entries, and drops the account's older ones that they replace. If room is short, the names
   * of those that have ended go too.
   */
  List<HeldCredential> put(
      Account account, List<ObjectNode> entries, Predicate<HeldCredential> replaced) {
    return keyring.change(
        state -> {
          List<HeldCredential> kept =
              in(state, account).stream().filter(replaced.negate()).toList();
          ArrayNode all =
              Stream.of(kept, kept.stream().filter(held -> held.state() == State.VALID).toList())
                  .map(older -> joined(older, entries))
                  .filter(candidate -> Json.bytes(candidate).length <= SHARE_BYTES)
                  .findFirst()
                  .orElseThrow(() -> pastItsShare(account));
          state.entry(account).node().set(CREDENTIALS, all);
          return in(state, account).subList(all.size() - entries.size(), all.size());
        });
  }

  private static ArrayNode joined(List<HeldCredential> older, List<ObjectNode> entries) {
    ArrayNode all = Json.newObject().arrayNode();
    older.forEach(held -> all.add(held.entry()));
    return all.addAll(entries);
  }

  private static WalletException pastItsShare(Account account) {
    return new WalletException(
        WalletException.Reason.BAD_REPLY,
        "The credentials of " + account.name() + " would take more than an account's 2 MB.");
  }

  boolean wasRefilledToday(Account account) {
    return keyring.state().entry(account).optionalText(REFILLED).equals(Optional.of(day()));
  }

  void markRefilled(Account account) {
    keyring.change(state -> state.entry(account).node().put(REFILLED, day()));
  }

  private String day() {
    return today().toString();
  }

  /** Stores a newer witness, unless the credential has been replaced meanwhile. */
  void update(HeldCredential held, Credential updated) {
    changeIdemix(held, updated, stored -> stored.keepOnly(List.of(updated.toJson())));
  }

  void markRevoked(HeldCredential held, Credential revoked) {
    changeIdemix(held, revoked, stored -> stored.end(State.REVOKED));
  }

  private void changeIdemix(
      HeldCredential held, Credential credential, Consumer<HeldCredential> change) {
    keyring.update(
        state -> newest(state, held).filter(stored -> holds(stored, credential)).ifPresent(change));
  }

  private static boolean holds(HeldCredential stored, Credential credential) {
    return stored.items().stream()
        .anyMatch(item -> stored.read(item, Credential::fromJson).id().equals(credential.id()));
  }

  /** Deletes one token of that very batch, and gives it once the deletion is saved. */
  Optional<String> takeToken(HeldCredential batch) {
    return keyring.change(state -> newest(state, batch).flatMap(stored -> take(stored, batch)));
  }

  private static Optional<String> take(HeldCredential stored, HeldCredential batch) {
    List<String> left = new ArrayList<>(stored.items());
    Optional<String> token = left.stream().filter(batch.items()::contains).findFirst();
    if (token.isPresent()) {
      left.remove(token.get());
      stored.keepOnly(left);
      if (left.isEmpty()) {
        stored.end(State.USED_UP);
      }
    }
    return token;
  }

  private static Optional<HeldCredential> newest(WalletState state, HeldCredential held) {
    return in(state, held.account()).stream()
        .filter(stored -> stored.stack() == held.stack() && stored.type().equals(held.type()))
        .findFirst();
  }
}

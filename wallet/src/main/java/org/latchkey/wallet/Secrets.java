package org.latchkey.wallet;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.latchkey.wallet.WalletException.Reason;
import org.latchkey.wallet.internal.Json;

/** Which account has which secret, within a {@link WalletState}. */
final class Secrets {
  static final String MISSING = "secretMissing";

  private static final String SECRET = "secret";
  private static final String FORMER = "formerAccounts";

  private final WalletState state;
  private final Json root;

  Secrets(WalletState state, Json root) {
    this.state = state;
    this.root = root;
  }

  /** Finds damage. */
  void check() {
    secretIn(root);
    for (Json holder : holders()) {
      holder.text("realm");
      holder.text("username");
      secretIn(holder);
    }
  }

  /**
   * The secret that the account has, or would share: that of the same user's earlier key, else the
   * default. Two users of one realm never share, since the realm would see one pin twice.
   */
  Optional<WalletSecret> of(Account account) {
    if (new Account(state.entry(account)).lacksSecret()) {
      return Optional.empty();
    }
    List<Json> neighbours = holders().stream().filter(each -> isAt(each, account)).toList();
    List<WalletSecret> taken = secretsIn(neighbours.stream());
    return secretIn(state.entry(account))
        .or(
            () ->
                secretsIn(neighbours.stream().filter(each -> isFor(each, account))).stream()
                    .findFirst())
        .or(() -> secretIn(root).filter(shared -> !taken.contains(shared)));
  }

  /** Settles the account's secret for good, making one if need be. */
  WalletSecret obtain(Account account) {
    requireNotMissing(account);
    WalletSecret secret = of(account).orElseGet(WalletSecret::generate);
    state.entry(account).node().put(SECRET, secret.encode());
    if (!root.has(SECRET)) {
      root.node().put(SECRET, secret.encode());
    }
    return secret;
  }

  void requireNotMissing(Account account) {
    if (new Account(state.entry(account)).lacksSecret()) {
      throw new WalletException(
          Reason.NO_SECRET,
          "The secret of %s did not reach this wallet from the device that added it. Remove this device, and add it again from one that has the secret."
              .formatted(account.name()));
    }
  }

  /** While it is missing, no other secret takes its place: the realm would pin that one. */
  void setMissing(Account account, boolean missing) {
    ObjectNode entry = state.entry(account).node();
    if (missing) {
      entry.put(MISSING, true);
    } else {
      entry.remove(MISSING);
    }
  }

  /** Takes the secret that another device sent. */
  void takeOver(Account account, WalletSecret secret) {
    if (secretsIn(state.entries().stream()).isEmpty()) {
      root.node().put(SECRET, secret.encode());
    }
    state.entry(account).node().put(SECRET, secret.encode());
    setMissing(account, false);
  }

  /** Keeps the secret of an account that is about to go: the realm still has its pin. */
  void retire(Account account) {
    Optional<WalletSecret> secret = secretIn(state.entry(account));
    if (secret.isPresent()) {
      List<Json> others = former().stream().filter(each -> !isFor(each, account)).toList();
      ArrayNode former = root.node().putArray(FORMER);
      others.forEach(other -> former.add(other.node()));
      former
          .addObject()
          .put("realm", account.realm().url())
          .put("username", account.username())
          .put(SECRET, secret.get().encode());
    }
  }

  private List<Json> holders() {
    return Stream.concat(state.entries().stream(), former().stream()).toList();
  }

  private List<Json> former() {
    return root.optionalObjects(FORMER);
  }

  private static boolean isAt(Json holder, Account account) {
    return holder.text("realm").equals(account.realm().url());
  }

  private static boolean isFor(Json holder, Account account) {
    return isAt(holder, account) && holder.text("username").equals(account.username());
  }

  private static List<WalletSecret> secretsIn(Stream<Json> holders) {
    return holders.flatMap(holder -> secretIn(holder).stream()).toList();
  }

  private static Optional<WalletSecret> secretIn(Json holder) {
    return holder.has(SECRET)
        ? Optional.of(holder.value(SECRET, "a secret", WalletSecret::decode))
        : Optional.empty();
  }
}

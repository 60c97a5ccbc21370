package org.latchkey.wallet;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.latchkey.wallet.WalletException.Reason;
import org.latchkey.wallet.internal.Json;

/**
 * Which account has which secret, within a {@link WalletState}. A foreign secret came in a parcel
 * that the user did not vouch for. A stranger may know it, so it never becomes the default.
 */
final class Secrets {
  static final String MISSING = "secretMissing";
  static final String FOREIGN = "secretForeign";

  private static final String SECRET = "secret";
  private static final String STANDING = "secretStanding";
  private static final String FORMER = "formerAccounts";

  /** What the account's realm last made of a secret, best first. */
  enum Standing {
    ACCEPTED,
    UNTRIED,
    REFUSED
  }

  /** A secret as an account or a former account holds it. */
  private record Held(WalletSecret secret, boolean foreign, Standing standing) {
    static Optional<Held> in(Json holder) {
      Standing standing =
          holder.has(STANDING)
              ? holder.value(STANDING, "a secret's standing", Standing::valueOf)
              : Standing.UNTRIED;
      boolean foreign = holder.flag(FOREIGN);
      return secretIn(holder).map(secret -> new Held(secret, foreign, standing));
    }

    void writeTo(ObjectNode holder) {
      holder.put(SECRET, secret.encode()).put(FOREIGN, foreign).put(STANDING, standing.name());
    }
  }

  private final WalletState state;
  private final Json root;

  Secrets(WalletState state, Json root) {
    this.state = state;
    this.root = root;
  }

  /** Finds damage. */
  void check() {
    secretIn(root);
    for (Json holder : holders().toList()) {
      holder.text("realm");
      holder.text("username");
      Held.in(holder);
    }
  }

  /** The secret that the account has, or would get without a new one being made. */
  Optional<WalletSecret> of(Account account) {
    return find(account).map(Held::secret);
  }

  /**
   * Its own, else the best of the same user's other keys, else the default. Two users of one realm
   * never share, since the realm would see one pin twice.
   */
  private Optional<Held> find(Account account) {
    Json entry = state.entry(account);
    if (entry.flag(MISSING)) {
      return Optional.empty();
    }
    Stream<Held> neighbours = heldBy(holders().filter(each -> isAt(each, account)));
    return Held.in(entry)
        .or(() -> bestOfUser(account))
        .or(
            () ->
                isDefaultAmong(neighbours)
                    ? Optional.empty()
                    : secretIn(root).map(Secrets::untried));
  }

  private Optional<Held> bestOfUser(Account account) {
    List<Held> newestFirst = new ArrayList<>(heldBy(holdersFor(account)).toList());
    Collections.reverse(newestFirst);
    return newestFirst.stream()
        .sorted(Comparator.comparing(Held::standing).thenComparing(Held::foreign))
        .findFirst();
  }

  /** Whether the wallet keeps a secret of this user that the realm has not refused. */
  boolean hasUnrefused(Account account) {
    return heldBy(holdersFor(account)).anyMatch(held -> held.standing() != Standing.REFUSED);
  }

  /** Settles the account's secret for good, making one if need be. */
  WalletSecret obtain(Account account) {
    requireNotMissing(account);
    Held held = find(account).orElseGet(() -> untried(WalletSecret.generate()));
    held.writeTo(state.entry(account).node());
    if (!root.has(SECRET)) {
      offerAsDefault(held);
    }
    return held.secret();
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
  void takeOver(Account account, WalletSecret secret, boolean foreign) {
    var held = new Held(secret, foreign, Standing.UNTRIED);
    if (!isDefaultInUse()) {
      offerAsDefault(held);
    }
    held.writeTo(state.entry(account).node());
    setMissing(account, false);
  }

  /** Records how an issuance under the account's secret went. */
  void judge(Account account, Standing standing) {
    Json entry = state.entry(account);
    Held held = Held.in(entry).orElseThrow();
    holdersOf(new Account(entry), held)
        .forEach(holder -> holder.node().put(STANDING, standing.name()));
    Stream<Held> accepted = heldBy(holders()).filter(each -> each.standing() == Standing.ACCEPTED);
    if (standing == Standing.ACCEPTED && !isDefaultInUse() && !isDefaultAmong(accepted)) {
      offerAsDefault(held);
    }
  }

  /** Keeps the secret of an account that is about to go: the realm may still have its pin. */
  void retire(Account account) {
    Held.in(state.entry(account)).ifPresent(held -> keep(account, held));
  }

  private void keep(Account account, Held held) {
    Standing standing =
        heldBy(holdersOf(account, held))
            .map(Held::standing)
            .filter(known -> known != Standing.UNTRIED)
            .findFirst()
            .orElse(Standing.UNTRIED);
    List<Json> others = former().filter(each -> !holds(each, account, held)).toList();
    ArrayNode former = root.node().putArray(FORMER);
    others.forEach(other -> former.add(other.node()));
    ObjectNode kept =
        former.addObject().put("realm", account.realm().url()).put("username", account.username());
    new Held(held.secret(), held.foreign(), standing).writeTo(kept);
  }

  /** The old default is not lost: an account had it, and a former account still does. */
  private void offerAsDefault(Held held) {
    if (!held.foreign()) {
      root.node().put(SECRET, held.secret().encode());
    }
  }

  private boolean isDefaultInUse() {
    return isDefaultAmong(heldBy(state.entries().stream()));
  }

  private boolean isDefaultAmong(Stream<Held> held) {
    return held.map(each -> Optional.of(each.secret())).anyMatch(secretIn(root)::equals);
  }

  private Stream<Json> holders() {
    return Stream.concat(former(), state.entries().stream());
  }

  private Stream<Json> holdersFor(Account account) {
    return holders().filter(each -> isFor(each, account));
  }

  private Stream<Json> holdersOf(Account account, Held held) {
    return holders().filter(each -> holds(each, account, held));
  }

  private Stream<Json> former() {
    return root.optionalObjects(FORMER).stream();
  }

  private static boolean isAt(Json holder, Account account) {
    return holder.text("realm").equals(account.realm().url());
  }

  private static boolean isFor(Json holder, Account account) {
    return isAt(holder, account) && holder.text("username").equals(account.username());
  }

  private static boolean holds(Json holder, Account account, Held held) {
    return isFor(holder, account) && secretIn(holder).equals(Optional.of(held.secret()));
  }

  private static Held untried(WalletSecret own) {
    return new Held(own, false, Standing.UNTRIED);
  }

  private static Stream<Held> heldBy(Stream<Json> holders) {
    return holders.flatMap(holder -> Held.in(holder).stream());
  }

  private static Optional<WalletSecret> secretIn(Json holder) {
    return holder.has(SECRET)
        ? Optional.of(holder.value(SECRET, "a secret", WalletSecret::decode))
        : Optional.empty();
  }
}

package org.latchkey.wallet;

import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.latchkey.protocols.uaf.KeyName;
import org.latchkey.wallet.WalletException.Reason;
import org.latchkey.wallet.internal.Json;

/** A user's account at a realm, as the wallet last knew it. Two are equal if they share a key. */
public final class Account {
  private static final int ID_DIGITS = 8;

  private final Realm realm;
  private final String realmName;
  private final String username;
  private final KeyName key;
  private final boolean confirmed;
  private final boolean lacksSecret;
  private final boolean hasForeignSecret;
  private final Optional<String> deviceId;
  private final String deviceName;

  /** From an entry of the {@link WalletState}. */
  Account(Json entry) {
    realm = entry.value("realm", "a realm's URL", Realm::at);
    realmName = entry.text("realmName");
    username = entry.text("username");
    key = keyIn(entry);
    confirmed = entry.flag("confirmed");
    lacksSecret = entry.flag(Secrets.MISSING);
    hasForeignSecret = entry.flag(Secrets.FOREIGN);
    deviceId = entry.optionalText("deviceId");
    deviceName = entry.text("deviceName");
  }

  static KeyName keyIn(Json holder) {
    return holder.value("keyID", "a key's name", keyId -> KeyName.of(holder.text("aaid"), keyId));
  }

  /** Tells apart accounts whose names are the same. It means nothing outside this wallet. */
  public String id() {
    return key.keyId().sha256().toHex().substring(0, ID_DIGITS);
  }

  /** Such as {@code alice@idc}. */
  public String name() {
    return username + "@" + realm.name();
  }

  public String username() {
    return username;
  }

  public Realm realm() {
    return realm;
  }

  /** What the realm calls itself. */
  public String realmName() {
    return realmName;
  }

  /** The name under which the realm knows this wallet's key. */
  public KeyName key() {
    return key;
  }

  /** False while the reply to the enrolment is missing and the realm has accepted nothing since. */
  public boolean isConfirmed() {
    return confirmed;
  }

  /**
   * Whether the device that added this one failed to pass on the account's secret. Log-ins work,
   * but no credential can be received.
   */
  public boolean lacksSecret() {
    return lacksSecret;
  }

  /**
   * Whether its secret came with a link that nobody {@linkplain Request#approveOwnLink vouched
   * for}. Its credentials are then not shown together with those of accounts that come later.
   */
  public boolean hasForeignSecret() {
    return hasForeignSecret;
  }

  /** This wallet's id among the account's devices; empty until the realm has told it. */
  public Optional<String> deviceId() {
    return deviceId;
  }

  /** This wallet's name among the account's devices. */
  public String deviceName() {
    return deviceName;
  }

  /** Those that go by this name; letter case counts only where some match it exactly. */
  static List<Account> named(String name, List<Account> accounts) {
    List<Account> exact = matching(name, accounts, String::equals);
    return exact.isEmpty() ? matching(name, accounts, String::equalsIgnoreCase) : exact;
  }

  // A user's name may itself hold an @, so names are built and compared, never taken apart.
  private static List<Account> matching(
      String name, List<Account> accounts, BiPredicate<String, String> same) {
    return accounts.stream()
        .filter(account -> account.names().stream().anyMatch(each -> same.test(each, name)))
        .toList();
  }

  private List<String> names() {
    return List.of(realm.name(), name(), realm.url(), username + "@" + realm.url(), id());
  }

  /** The one account of a list that is not empty. The wallet never guesses who the user is. */
  static Account only(List<Account> accounts) {
    if (accounts.size() > 1) {
      throw new WalletException(
          Reason.AMBIGUOUS, "Several accounts fit: " + describe(accounts) + ". Name one.");
    }
    return accounts.get(0);
  }

  static String describe(List<Account> accounts) {
    return accounts.stream().map(Account::toString).collect(Collectors.joining(", "));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Account that && realm.equals(that.realm) && key.equals(that.key);
  }

  @Override
  public int hashCode() {
    return key.hashCode();
  }

  @Override
  public String toString() {
    return name() + " (" + realm.host() + ", id " + id() + ")";
  }
}

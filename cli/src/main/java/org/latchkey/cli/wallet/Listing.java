package org.latchkey.cli.wallet;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.latchkey.cli.internal.Invocation;
import org.latchkey.wallet.Account;
import org.latchkey.wallet.Device;
import org.latchkey.wallet.HeldCredential;
import org.latchkey.wallet.Wallet;
import org.latchkey.wallet.WalletException;

/** {@code latchkey wallet list}. A realm that is down or refuses hides no other account. */
final class Listing {
  static final String SECRET_MISSING =
      "The account's secret did not arrive from the other device, so this wallet can log in but receive no credentials. Remove this device, and add it again with the whole link.";

  private final ObjectNode document = Documents.object();
  private final ArrayNode accounts = document.putArray("accounts");
  private final List<String> lines = new ArrayList<>();

  private Listing() {}

  static void print(Wallet wallet, Invocation invocation) {
    Map<Account, List<Device>> devices = new HashMap<>();
    Map<Account, WalletException> failures = new HashMap<>();
    for (Account account : wallet.accounts()) {
      try {
        devices.put(account, wallet.devices(account));
      } catch (WalletException e) {
        failures.put(account, e);
        invocation.note(account.name() + ": " + e.getMessage() + advice(account, e));
      }
    }
    var listing = new Listing();
    // Read again, since a realm's reply may have confirmed an account or renamed its device.
    for (Account account : wallet.accounts()) {
      ObjectNode entry = listing.add(account);
      WalletException failure = failures.get(account);
      if (failure == null) {
        listing.addDevices(entry, devices.getOrDefault(account, List.of()));
      } else {
        listing.addFailure(entry, failure);
      }
      listing.addCredentials(entry, wallet.credentials(account));
      if (account.lacksSecret()) {
        invocation.note(account.name() + ": " + SECRET_MISSING);
      }
    }
    if (listing.lines.isEmpty()) {
      invocation.note("This wallet has no account. Open an invitation or a sign-up link with it.");
    }
    invocation.result(listing.document, listing.lines);
  }

  private static String advice(Account account, WalletException failure) {
    return failure.reason() == WalletException.Reason.UNKNOWN_KEY
        ? " To drop the account: latchkey wallet forget " + account.id()
        : "";
  }

  private ObjectNode add(Account account) {
    lines.add(
        "%s  %s  id %s%s"
            .formatted(
                account.name(),
                account.realm().url(),
                account.id(),
                account.isConfirmed() ? "" : "  (enrolment not confirmed)"));
    ObjectNode entry = Documents.of(account);
    accounts.add(entry);
    return entry;
  }

  private void addDevices(ObjectNode entry, List<Device> devices) {
    ArrayNode array = entry.putArray("devices");
    for (Device device : devices) {
      array.add(Documents.of(device));
      lines.add(
          "  "
              + device.name()
              + (device.isCurrent() ? " (this wallet)" : "")
              + (device.isBlocked() ? " (blocked: it may have been copied or stolen)" : ""));
      lines.add(
          "    id %s, %s key, added %s, %s"
              .formatted(
                  device.id(),
                  Documents.nameOf(device.protection()).replace('_', ' '),
                  seconds(device.created()),
                  device
                      .lastUsed()
                      .map(time -> "last used " + seconds(time))
                      .orElse("never used")));
    }
  }

  private void addCredentials(ObjectNode entry, List<HeldCredential> credentials) {
    entry.set("credentials", Documents.of(credentials));
    credentials.stream()
        .flatMap(held -> CredentialText.of(held).stream())
        .forEach(line -> lines.add("  " + line));
  }

  private void addFailure(ObjectNode entry, WalletException failure) {
    entry.put("error", Documents.nameOf(failure.reason())).put("message", failure.getMessage());
    lines.add("  (its devices could not be listed)");
  }

  private static Instant seconds(Instant time) {
    return time.truncatedTo(ChronoUnit.SECONDS);
  }
}

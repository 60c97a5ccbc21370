package org.latchkey.cli.wallet;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latchkey.cli.internal.Failure;
import org.latchkey.cli.internal.Invocation;
import org.latchkey.cli.internal.Wording;
import org.latchkey.wallet.Account;
import org.latchkey.wallet.BehaviourResult;
import org.latchkey.wallet.Device;
import org.latchkey.wallet.EnrolmentLink;
import org.latchkey.wallet.KeptBehaviour;
import org.latchkey.wallet.Receipt;
import org.latchkey.wallet.Wallet;
import org.latchkey.wallet.WalletException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/** {@code latchkey wallet}. */
@Command(
    name = "wallet",
    description = "Act as a user's device.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = OpenCommand.class,
    footer = "%nThe wallet is sealed by a PIN, from LATCHKEY_PIN or a prompt.")
public final class WalletCommand {
  static final String ACCOUNT_HELP = "A realm's name, user@realm, or an id from the list.";

  private final Invocation invocation;

  @Option(
      names = "--home",
      paramLabel = "DIR",
      scope = ScopeType.INHERIT,
      description = "The wallet's folder. Default: LATCHKEY_WALLET, then your data folder.")
  @Nullable Path home;

  WalletCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  Wallet wallet() {
    return WalletHome.open(Optional.ofNullable(home), invocation);
  }

  @Command(name = "list", description = "List the accounts, devices and credentials.")
  void list() {
    Listing.print(wallet(), invocation);
  }

  @Command(name = "receive", description = "Fetch the credentials that a realm offers you.")
  int receive(
      @Parameters(paramLabel = "ACCOUNT", description = ACCOUNT_HELP) String name,
      @Option(
              names = "--new-secret",
              description = "If the account's secret never arrived and is gone, go on without it.")
          boolean newSecret) {
    Wallet wallet = wallet();
    Account account = wallet.account(name);
    if (newSecret) {
      wallet.giveUpMissingSecret(account);
    }
    Receipt receipt = receive(wallet, account);
    for (Receipt.NotOffered type : receipt.notOffered()) {
      invocation.note("Not offered: " + type.name() + " (" + type.type() + "). " + type.message());
    }
    invocation.note(
        (receipt.received().isEmpty() ? "Received nothing for %s." : "Received for %s:")
            .formatted(account.name()));
    invocation.result(
        Documents.of(receipt),
        receipt.received().stream().flatMap(held -> CredentialText.of(held).stream()).toList());
    return receipt.received().isEmpty() ? Failure.REFUSED : 0;
  }

  private static Receipt receive(Wallet wallet, Account account) {
    try {
      return wallet.receive(account);
    } catch (WalletException e) {
      throw e.reason() == WalletException.Reason.NO_SECRET
          ? Failure.of(e)
              .withAdvice("If no device has it, have an admin reset the pin, and use --new-secret.")
          : e;
    }
  }

  @Command(
      name = "behave",
      description = "Send behaviour records to an authority. The first ones opt you in.")
  void behave(
      @Parameters(paramLabel = "ACCOUNT", description = ACCOUNT_HELP) String name,
      @Parameters(paramLabel = "FILE", description = "JSON Lines, one record a line.") Path file) {
    String records = RecordsFile.read(file);
    Wallet wallet = wallet();
    BehaviourResult result = wallet.behave(wallet.account(name), records);
    invocation.result(
        Documents.of(result),
        Stream.concat(Stream.of(BehaviourText.of(result)), BehaviourText.of(result.kept()).stream())
            .toList());
  }

  @Command(name = "behaviour", description = "See or erase what a behaviour authority keeps.")
  void behaviour(
      @Parameters(paramLabel = "ACCOUNT", description = ACCOUNT_HELP) String name,
      @Option(names = "--erase", description = "Erase the profile, and opt out.") boolean erase,
      @Option(names = "--keep", description = "Cancel an erasure that is waiting.") boolean keep) {
    if (erase && keep) {
      throw Failure.wrongCall("Give --erase or --keep, not both.");
    }
    Wallet wallet = wallet();
    Account account = wallet.account(name);
    KeptBehaviour kept;
    if (erase) {
      kept = wallet.eraseBehaviour(account);
    } else {
      kept = keep ? wallet.keepBehaviour(account) : wallet.behaviourKept(account);
    }
    invocation.result(Documents.of(kept), BehaviourText.of(kept));
    if (kept.erasesAt().isPresent()) {
      invocation.note(
          "The erasure waits, so that a thief cannot replace the profile. --keep cancels it; --erase just after a match does it at once.");
    }
  }

  @Command(name = "add-device", description = "Print a one-time link that enrols another device.")
  void addDevice(@Parameters(paramLabel = "ACCOUNT", description = ACCOUNT_HELP) String name) {
    Wallet wallet = wallet();
    Account account = wallet.account(name);
    EnrolmentLink link = wallet.addDevice(account);
    invocation.note(
        "Open this link on the new device within %s. Whoever opens it first can log in as %s."
            .formatted(Wording.of(link.expiresIn()), account.name()));
    invocation.note(
        "It holds the key to your secret, which the page that it leads to can read. Unless you trust that page, scan or paste the link inside a wallet.");
    invocation.result(
        Documents.object().put("link", link.link()).put("expiresIn", link.expiresIn().toSeconds()),
        List.of(link.link()));
  }

  @Command(name = "remove-device", description = "Remove a device from an account.")
  void removeDevice(
      @Parameters(paramLabel = "ACCOUNT", description = ACCOUNT_HELP) String name,
      @Parameters(paramLabel = "DEVICE", description = "The device's name or id.") String device) {
    Wallet wallet = wallet();
    Account account = wallet.account(name);
    Device removed = wallet.removeDevice(account, device);
    invocation.note("Removed " + removed.name() + " from " + account.name() + ".");
    if (!wallet.accounts().contains(account)) {
      invocation.note("That was this wallet, which has dropped the account and its key.");
    }
    invocation.result(Map.of("device", Documents.of(removed)), List.of());
  }

  @Command(
      name = "forget",
      description = "Drop an account whose realm no longer knows this wallet.")
  void forget(
      @Parameters(paramLabel = "ACCOUNT", description = ACCOUNT_HELP) String name,
      @Option(names = "--force", description = "Destroy the key without asking the realm.")
          boolean force) {
    Wallet wallet = wallet();
    Account account = wallet.account(name);
    if (!force) {
      requireUnknown(wallet, account);
    }
    wallet.forget(account);
    invocation.note("This wallet has dropped " + account.name() + " and its key.");
    invocation.result(Map.of("account", Documents.of(account)), List.of());
  }

  /** The key may be the user's only way in. */
  private static void requireUnknown(Wallet wallet, Account account) {
    try {
      wallet.devices(account);
    } catch (WalletException e) {
      if (e.reason() == WalletException.Reason.UNKNOWN_KEY) {
        return;
      }
      throw Failure.of(e).withAdvice("The key was kept. --force destroys it all the same.");
    }
    throw Failure.refused(
        "still_enrolled",
        "This wallet is still a device of " + account.name() + ". Use remove-device, or --force.");
  }
}

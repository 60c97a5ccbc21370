package org.latchkey.cli.wallet;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.latchkey.cli.internal.Failure;
import org.latchkey.cli.internal.Invocation;
import org.latchkey.cli.internal.Wording;
import org.latchkey.wallet.Account;
import org.latchkey.wallet.Realm;
import org.latchkey.wallet.Request;
import org.latchkey.wallet.Wallet;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code latchkey wallet open}. */
@Command(name = "open", description = "Show what a link or short code asks, and answer it.")
final class OpenCommand implements Callable<Integer> {
  private static final Pattern SHORT_CODE = Pattern.compile("[\\p{Alnum}\\p{Pd}\\p{Z}\\s]{1,32}");

  private final Invocation invocation;

  @ParentCommand @Nullable WalletCommand parent;

  @Parameters(paramLabel = "LINK", description = "The link, in quotes, or the page's short code.")
  String link = "";

  @Option(names = "--yes", description = "Approve without asking.")
  boolean yes;

  @Option(names = "--deny", description = "Refuse without asking.")
  boolean deny;

  @Option(
      names = "--account",
      paramLabel = "ACCOUNT",
      description = "Who answers, where several could. " + WalletCommand.ACCOUNT_HELP)
  @Nullable String accountName;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "This device's name, for an enrolment. Default: ${DEFAULT-VALUE}.")
  String deviceName = "Command line";

  OpenCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() {
    if (yes && deny) {
      throw Failure.wrongCall("Give --yes or --deny, not both.");
    }
    Wallet wallet = wallet();
    Request request =
        !link.isBlank() && SHORT_CODE.matcher(link).matches()
            ? wallet.openCode(realmOfCode(wallet), link)
            : wallet.open(link);
    show(request);
    ObjectNode document = Documents.of(request);
    if (deny || !(yes || userApproves())) {
      request.refuse();
      invocation.note("Refused.");
      invocation.result(document.put("approved", false), List.of());
      return deny ? 0 : Failure.REFUSED;
    }
    Account account = choose(wallet, request).map(request::approve).orElseGet(request::approve);
    invocation.note(
        request.kind() == Request.Kind.ENROLMENT
            ? "This wallet is now the device \"%s\" of %s."
                .formatted(account.deviceName(), account.name())
            : "Approved as " + account.name() + ".");
    invocation.result(
        document.put("approved", true).set("account", Documents.of(account)), List.of());
    return 0;
  }

  private Wallet wallet() {
    Wallet wallet = Objects.requireNonNull(parent).wallet();
    try {
      return wallet.withDeviceName(deviceName);
    } catch (IllegalArgumentException e) {
      throw Failure.wrongCall(String.valueOf(e.getMessage()));
    }
  }

  /** A code is never tried at several realms: each would learn another's, and count a guess. */
  private Realm realmOfCode(Wallet wallet) {
    List<Account> accounts = accountName == null ? wallet.accounts() : wallet.accounts(accountName);
    List<Realm> realms = accounts.stream().map(Account::realm).distinct().toList();
    if (realms.isEmpty()) {
      throw Failure.wrongCall(
          "That is not a link, and a short code works only in a wallet that has an account.");
    }
    if (realms.size() > 1) {
      throw Failure.unreadable(
          "ambiguous", "Say with --account which realm the code is for: " + realms + ".");
    }
    return realms.get(0);
  }

  // The realm comes last, where a long text cannot push it off the screen.
  private void show(Request request) {
    invocation.note("Request: " + request.text());
    request
        .service()
        .ifPresent(
            service ->
                invocation.note(
                    "Service: " + service.name() + service.host().map(" at "::concat).orElse("")));
    invocation.note("Expires: in " + Wording.of(request.expiresIn()));
    invocation.note("Realm:   " + request.realmName() + " at " + request.realm().url());
  }

  private boolean userApproves() {
    invocation.note("Approve only what you started yourself, just now.");
    String answer = ask("Approve? [y/N] ", "--yes or --deny").toLowerCase(Locale.ROOT);
    return answer.equals("y") || answer.equals("yes");
  }

  /** Empty where the wallet has no choice to make. */
  private Optional<Account> choose(Wallet wallet, Request request) {
    if (request.kind() == Request.Kind.ENROLMENT) {
      return Optional.empty();
    }
    List<Account> able = request.accounts();
    if (accountName != null) {
      List<Account> named = wallet.accounts(accountName);
      able = able.stream().filter(named::contains).toList();
      if (able.isEmpty()) {
        // The wallet says why it cannot.
        return Optional.of(named.get(0));
      }
    }
    if (able.size() <= 1) {
      return able.stream().findFirst();
    }
    if (yes) {
      throw Failure.unreadable("ambiguous", "Say with --account who answers: " + able + ".");
    }
    return Optional.of(askWhich(able));
  }

  private Account askWhich(List<Account> accounts) {
    for (int i = 0; i < accounts.size(); i++) {
      invocation.note("  " + (i + 1) + ". " + accounts.get(i));
    }
    String answer = ask("Which account? ", "--account");
    int number = answer.matches("\\d{1,6}") ? Integer.parseInt(answer) : 0;
    if (number < 1 || number > accounts.size()) {
      throw Failure.wrongCall(
          "That is not a number from 1 to " + accounts.size() + ". The request is still open.");
    }
    return accounts.get(number - 1);
  }

  private String ask(String question, String options) {
    return invocation
        .ask(question)
        .orElseThrow(
            () ->
                Failure.wrongCall(
                    "No answer was given, and the request is still open. Use " + options + "."));
  }
}

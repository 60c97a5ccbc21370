package org.latchkey.cli.wallet;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.latchkey.cli.internal.Failure;
import org.latchkey.cli.internal.Invocation;
import org.latchkey.cli.internal.Wording;
import org.latchkey.wallet.Account;
import org.latchkey.wallet.BehaviourResult;
import org.latchkey.wallet.Disclosure;
import org.latchkey.wallet.Realm;
import org.latchkey.wallet.Request;
import org.latchkey.wallet.Stack;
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

  @Option(
      names = "--yes",
      description = "Approve without asking. A link from add-device then counts as your own.")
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

  @Option(
      names = "--stack",
      paramLabel = "idemix|u-prove",
      description = "How to answer a showing, where the request allows both.")
  @Nullable String stackId;

  @Option(
      names = "--realm",
      paramLabel = "URL",
      description = "The realm that a short code is for. The wallet needs no account there.")
  @Nullable String realmUrl;

  @Option(
      names = "--records",
      paramLabel = "FILE",
      description = "What to send if the link asks for behaviour: JSON Lines, one record a line.")
  @Nullable Path recordsFile;

  OpenCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() {
    if (yes && deny) {
      throw Failure.wrongCall("Give --yes or --deny, not both.");
    }
    Optional<Stack> stack = stack();
    Wallet wallet = wallet();
    Request request = open(wallet);
    show(request);
    Optional<ObjectNode> outcome;
    if (deny) {
      outcome = Optional.empty();
    } else if (request.kind() == Request.Kind.SHOWING) {
      outcome =
          new ShowingDialogue(invocation, wallet, request, yes)
              .choose(stack, Optional.ofNullable(accountName))
              .map(disclosure -> disclose(request, disclosure));
    } else if (request.kind() == Request.Kind.BEHAVIOUR) {
      String records = recordsFile == null ? "" : RecordsFile.read(recordsFile);
      if (yes || userApproves()) {
        return sendBehaviour(wallet, request, records);
      }
      outcome = Optional.empty();
    } else {
      outcome = yes || userApproves() ? Optional.of(approve(wallet, request)) : Optional.empty();
    }
    if (outcome.isEmpty()) {
      request.refuse();
      invocation.note("Refused.");
    }
    ObjectNode document = Documents.of(request).put("approved", outcome.isPresent());
    outcome.ifPresent(document::setAll);
    invocation.result(document, List.of());
    return outcome.isPresent() || deny ? 0 : Failure.REFUSED;
  }

  private ObjectNode approve(Wallet wallet, Request request) {
    Account account =
        request.bringsSecret() && (yes || userMadeTheLink())
            ? request.approveOwnLink()
            : choose(wallet, request).map(request::approve).orElseGet(request::approve);
    if (request.kind() == Request.Kind.ENROLMENT) {
      invocation.note(
          "This wallet is now the device \"%s\" of %s."
              .formatted(account.deviceName(), account.name()));
      if (account.lacksSecret()) {
        invocation.note(Listing.SECRET_MISSING);
      } else if (account.hasForeignSecret()) {
        invocation.note("The link's secret serves this account alone.");
      }
    } else {
      invocation.note("Approved as " + account.name() + ".");
    }
    return Documents.object().set("account", Documents.of(account));
  }

  private int sendBehaviour(Wallet wallet, Request request, String records) {
    BehaviourResult result =
        choose(wallet, request)
            .map(account -> request.sendBehaviour(account, records))
            .orElseGet(() -> request.sendBehaviour(records));
    invocation.note(BehaviourText.of(result));
    if (records.isEmpty() && !result.isMatch()) {
      invocation.note("Without --records FILE, only this device's recent verdict counts.");
    }
    invocation.result(
        Documents.of(request).put("approved", true).setAll(Documents.of(result)), List.of());
    return result.isMatch() ? 0 : Failure.REFUSED;
  }

  private ObjectNode disclose(Request request, Disclosure disclosure) {
    request.approve(disclosure);
    invocation.note("Shown with " + disclosure.stack().title() + ".");
    return Documents.of(disclosure);
  }

  private Optional<Stack> stack() {
    try {
      return Optional.ofNullable(stackId).map(Stack::of);
    } catch (IllegalArgumentException e) {
      throw Failure.wrongCall(String.valueOf(e.getMessage()));
    }
  }

  private Request open(Wallet wallet) {
    if (link.isBlank() || !SHORT_CODE.matcher(link).matches()) {
      return wallet.open(link);
    }
    return realmUrl == null
        ? wallet.openCode(realmOfCode(wallet), link)
        : wallet.openCode(realmUrl, link);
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
          "That is not a link, and a short code needs --realm URL in a wallet with no account.");
    }
    if (realms.size() > 1) {
      throw Failure.unreadable(
          "ambiguous",
          "Say with --account or --realm which realm the code is for: " + realms + ".");
    }
    return realms.get(0);
  }

  // The realm comes last, where a long text cannot push it off the screen.
  private void show(Request request) {
    invocation.note(
        (request.kind() == Request.Kind.SHOWING ? "The verifier says: " : "Request: ")
            + request.text());
    request
        .service()
        .ifPresent(service -> invocation.note("Service: " + ShowingDialogue.nameAndHost(service)));
    if (request.bringsSecret()) {
      invocation.note(
          "Secret:  the link brings one. Whoever made the link can use the pseudonyms that follow from it.");
    }
    if (request.kind() == Request.Kind.BEHAVIOUR) {
      invocation.note(
          "Typings: %d of \"%s\"".formatted(request.typing().times(), request.typing().phrase()));
    }
    invocation.note("Expires: in " + Wording.of(request.expiresIn()));
    invocation.note("Realm:   " + request.realmName() + " at " + request.realm().url());
  }

  private boolean userApproves() {
    return Questions.isYes(Questions.consent(invocation, "Approve? [y/N] "));
  }

  private boolean userMadeTheLink() {
    invocation.note(
        "If the link is your own, its secret can serve your accounts at other realms too, so that their credentials can be shown together.");
    return Questions.isYes(
        Questions.ask(
            invocation,
            "Did you make this link yourself, on your own device? [y/N] ",
            "--yes or --deny"));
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
    return Questions.pick(accounts, Questions.ask(invocation, "Which account? ", "--account"));
  }
}

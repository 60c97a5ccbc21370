package org.latchkey.cli.wallet;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.latchkey.cli.internal.Failure;
import org.latchkey.cli.internal.Invocation;
import org.latchkey.cli.internal.TerminalText;
import org.latchkey.wallet.Account;
import org.latchkey.wallet.Disclosure;
import org.latchkey.wallet.Obstacle;
import org.latchkey.wallet.Obstacle.Cause;
import org.latchkey.wallet.Request;
import org.latchkey.wallet.Service;
import org.latchkey.wallet.Showing;
import org.latchkey.wallet.Stack;
import org.latchkey.wallet.Wallet;
import org.latchkey.wallet.WalletException;
import org.latchkey.wallet.WalletException.Reason;

/** Says what a showing would reveal and to whom, and finds out what the user wants to give. */
final class ShowingDialogue {
  private static final String DIFFERENCE =
      "Idemix keeps dates and numbers hidden and can be shown again and again; U-Prove is quicker, but spends one of a few short-lived tokens.";
  private static final Set<Cause> MENDED_BY_RECEIVING =
      EnumSet.of(
          Cause.MISSING, Cause.EXPIRED, Cause.REVOKED, Cause.NO_TOKENS, Cause.KEY_NOT_ACCEPTED);

  private final Invocation invocation;
  private final Wallet wallet;
  private final Request request;
  private final boolean yes;

  ShowingDialogue(Invocation invocation, Wallet wallet, Request request, boolean yes) {
    this.invocation = invocation;
    this.wallet = wallet;
    this.request = request;
    this.yes = yes;
  }

  /** Empty if the user says no. A wallet that cannot answer refuses the request, and fails. */
  Optional<Disclosure> choose(Optional<Stack> stack, Optional<String> accountName) {
    Optional<List<Account>> named = accountName.map(wallet::accounts);
    Showing whole = request.showing();
    Showing showing = narrow(named.map(whole::as).orElse(whole), stack);
    if (showing.disclosures().isEmpty()) {
      throw refuse(showing);
    }
    for (Obstacle obstacle : showing.obstacles()) {
      invocation.note(obstacle.stack().title() + " cannot answer. " + obstacle.message());
    }
    List<Disclosure> choices = yes ? List.of(showing.preferred()) : showing.disclosures();
    // The verifier words these, at any length, so all of them come before what is revealed.
    choices.forEach(this::describePassedOver);
    for (int i = 0; i < choices.size(); i++) {
      describe(choices.size() == 1 ? "" : (i + 1) + ". ", choices.get(i));
    }
    if (choices.stream().anyMatch(Disclosure::isRecognisable)) {
      request.formerService().ifPresent(this::warnOf);
    }
    choices.stream()
        .flatMap(choice -> choice.accounts().stream())
        .filter(Account::hasForeignSecret)
        .distinct()
        .forEach(this::warnOfForeignSecret);
    return yes ? Optional.of(choices.get(0)) : ask(showing);
  }

  private Showing narrow(Showing showing, Optional<Stack> stack) {
    if (stack.isPresent() && !showing.stacks().contains(stack.get())) {
      invocation.note("This request cannot be answered with " + stack.get().title() + ".");
      return showing;
    }
    return stack.map(showing::by).orElse(showing);
  }

  private void describePassedOver(Disclosure disclosure) {
    List<String> others =
        disclosure.parts().stream().flatMap(part -> part.passedOver().stream()).toList();
    if (!others.isEmpty()) {
      invocation.note(how(disclosure) + ", the verifier sees that you pass over what it prefers:");
      others.forEach(other -> invocation.note("  - " + other));
    }
  }

  private void describe(String number, Disclosure disclosure) {
    Service service = request.service().orElseThrow();
    invocation.note(
        "%s%s, the verifier at %s and the service %s (client id %s) learn:"
            .formatted(
                number,
                how(disclosure),
                request.realm().host(),
                nameAndHost(service),
                TerminalText.exact(service.clientId())));
    CredentialText.of(disclosure).forEach(line -> invocation.note("  " + line));
  }

  private static String how(Disclosure disclosure) {
    return "With %s, from %s"
        .formatted(
            disclosure.stack().title(),
            disclosure.accounts().stream().map(Account::name).collect(Collectors.joining(" and ")));
  }

  private void warnOf(Service former) {
    invocation.note(
        "Warning: this client id last stood for %s. You would give the pseudonym that you have there."
            .formatted(nameAndHost(former)));
  }

  private void warnOfForeignSecret(Account account) {
    invocation.note(
        "Warning: %s came with a link that you did not say was your own. Whoever made it can show the same pseudonyms."
            .formatted(account.name()));
  }

  static String nameAndHost(Service service) {
    return service.name() + service.host().map(" at "::concat).orElse("");
  }

  private Optional<Disclosure> ask(Showing showing) {
    List<Disclosure> choices = showing.disclosures();
    if (choices.stream().map(Disclosure::stack).distinct().count() > 1) {
      invocation.note(DIFFERENCE);
    }
    String answer =
        Questions.consent(
            invocation,
            choices.size() == 1
                ? "Show this? [y/N] "
                : "Show which? [1-" + choices.size() + "/N] ");
    if (Questions.isYes(answer)) {
      return Optional.of(showing.preferred());
    }
    return answer.matches("\\d+") ? Optional.of(Questions.pick(choices, answer)) : Optional.empty();
  }

  private Failure refuse(Showing showing) {
    if (!yes) {
      // A refusal faster than any person's would tell the verifier that the statement is false.
      // So would one at the end of input, where a wallet that could answer stays silent.
      Questions.ask(
          invocation,
          "This wallet cannot prove what is asked. Press Enter to refuse, and see why. ",
          "--yes or --deny");
    }
    try {
      request.refuse();
    } catch (WalletException e) {
      invocation.note("The refusal did not arrive. " + e.getMessage());
    }
    return Failure.of(new WalletException(Reason.CANNOT_PROVE, showing.whyNot()))
        .withAdvice(advice(showing.obstacles()));
  }

  private String advice(List<Obstacle> obstacles) {
    List<String> issuers =
        obstacles.stream()
            .filter(obstacle -> MENDED_BY_RECEIVING.contains(obstacle.cause()))
            .map(Obstacle::issuer)
            .toList();
    String commands =
        wallet.accounts().stream()
            .filter(account -> issuers.contains(account.realm().url()))
            .map(
                account ->
                    "Run: latchkey wallet receive " + TerminalText.safe(account.name()) + "\n")
            .collect(Collectors.joining());
    return commands.isEmpty()
        ? ""
        : commands + "If you show it right after that, the two times may link the showing to you.";
  }
}

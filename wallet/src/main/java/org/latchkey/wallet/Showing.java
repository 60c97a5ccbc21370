package org.latchkey.wallet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.latchkey.wallet.WalletException.Reason;

/**
 * How a wallet's credentials stand to a request of the kind {@link Request.Kind#SHOWING}. Pass the
 * disclosure that the user picks to {@link Request#approve(Disclosure)}.
 */
public final class Showing {
  /** What the credentials of one secret can do. Those of two secrets are never combined. */
  private record Person(
      List<Account> accounts, List<Disclosure> disclosures, List<Obstacle> obstacles) {}

  private final List<Stack> stacks;
  private final List<Person> people;
  private final List<Obstacle> lacks;

  private Showing(List<Stack> stacks, List<Person> people, List<Obstacle> lacks) {
    this.stacks = stacks;
    this.people = people;
    this.lacks = lacks;
  }

  static Showing of(List<Ask> asks, WalletState state) {
    Map<WalletSecret, List<Account>> bySecret = new LinkedHashMap<>();
    for (Account account : state.accounts()) {
      state
          .secrets()
          .of(account)
          .ifPresent(
              secret -> bySecret.computeIfAbsent(secret, first -> new ArrayList<>()).add(account));
    }
    List<Person> people = new ArrayList<>();
    bySecret.forEach((secret, accounts) -> people.add(person(asks, state, secret, accounts)));
    // What a wallet with nobody in it lacks; with no credentials, any secret gives the same.
    List<Obstacle> lacks = person(asks, state, WalletSecret.generate(), List.of()).obstacles();
    return new Showing(asks.stream().map(Ask::stack).toList(), people, lacks);
  }

  private static Person person(
      List<Ask> asks, WalletState state, WalletSecret secret, List<Account> accounts) {
    List<HeldCredential> held =
        accounts.stream().flatMap(account -> Shelf.in(state, account).stream()).toList();
    List<Obstacle> obstacles = new ArrayList<>();
    List<Disclosure> disclosures = new ArrayList<>();
    asks.forEach(ask -> ask.answer(secret, held, obstacles::add).ifPresent(disclosures::add));
    return new Person(accounts, disclosures, obstacles);
  }

  /** The stacks in which the verifier takes an answer. */
  public List<Stack> stacks() {
    return stacks;
  }

  /** The answers that the wallet can give: for each person in it, one in each stack at most. */
  public List<Disclosure> disclosures() {
    return people.stream()
        .flatMap(person -> person.disclosures().stream())
        .filter(disclosure -> stacks.contains(disclosure.stack()))
        .toList();
  }

  /** What keeps the wallet from answering, for each stack that has no disclosure. */
  public List<Obstacle> obstacles() {
    List<Stack> able = disclosures().stream().map(Disclosure::stack).toList();
    return (people.isEmpty()
            ? lacks.stream()
            : people.stream().flatMap(person -> person.obstacles().stream()))
        .filter(obstacle -> stacks.contains(obstacle.stack()) && !able.contains(obstacle.stack()))
        .distinct()
        .toList();
  }

  /** The same with only that stack, which must be among the {@link #stacks}. */
  public Showing by(Stack stack) {
    if (!stacks.contains(stack)) {
      throw new WalletException(
          Reason.UNSUPPORTED, "This request cannot be answered with " + stack.title() + ".");
    }
    return new Showing(List.of(stack), people, lacks);
  }

  /** The same with only these accounts, and those that share a secret with them. */
  public Showing as(List<Account> accounts) {
    return new Showing(
        stacks,
        people.stream().filter(each -> !Collections.disjoint(each.accounts(), accounts)).toList(),
        lacks);
  }

  /**
   * The wallet's own pick: Idemix if it can. It sends nothing, not even a refusal.
   *
   * @throws WalletException {@link Reason#CANNOT_PROVE} if there is no disclosure, and {@link
   *     Reason#AMBIGUOUS} if several people's credentials would do
   */
  public Disclosure preferred() {
    List<Disclosure> disclosures = disclosures();
    if (disclosures.isEmpty()) {
      throw new WalletException(Reason.CANNOT_PROVE, whyNot());
    }
    if (people.stream()
            .filter(each -> !Collections.disjoint(each.disclosures(), disclosures))
            .count()
        > 1) {
      throw new WalletException(
          Reason.AMBIGUOUS,
          "The credentials of several accounts fit: "
              + Account.describe(accounts())
              + ". Name one.");
    }
    return disclosures.get(0);
  }

  List<Account> accounts() {
    return disclosures().stream().flatMap(each -> each.accounts().stream()).distinct().toList();
  }

  /** The {@link #obstacles} as one text for the user. */
  public String whyNot() {
    Map<String, Set<Stack>> messages = new LinkedHashMap<>();
    for (Obstacle obstacle : obstacles()) {
      messages.computeIfAbsent(obstacle.message(), first -> new TreeSet<>()).add(obstacle.stack());
    }
    List<String> sentences = new ArrayList<>();
    messages.forEach(
        (message, where) ->
            sentences.add(
                where.containsAll(stacks)
                    ? message
                    : where.iterator().next().title() + ": " + message));
    if (people.size() > 1 && !sentences.isEmpty()) {
      sentences.add("Credentials of accounts with different secrets are never shown together.");
    }
    return String.join(" ", sentences);
  }
}

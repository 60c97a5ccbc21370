package org.latchkey.tests.bench.behaviour;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.latchkey.protocols.behaviour.Verdict;

/** One protocol's attempts, and the figures that follow from them, in percent. */
public final class Result {
  /** The attempts on one fitted account. */
  record Account(String user, Attempts genuine, Attempts impostor) {}

  /** How many attempts there were, and the share of each verdict. The rest were refused. */
  public record Verdicts(int attempts, double match, double insufficient, double mismatch) {}

  private final Protocol protocol;
  private final List<Account> accounts;
  private final ErrorRates pooled;

  Result(Protocol protocol, List<Account> accounts) {
    this.protocol = protocol;
    this.accounts = accounts;
    pooled = rates(accounts);
  }

  public Protocol protocol() {
    return protocol;
  }

  /** At one threshold for everybody. */
  public ErrorRates pooled() {
    return pooled;
  }

  /** The mean over users, each at their own best threshold. */
  public double perUserEqualErrorRate() {
    return accounts.stream().collect(Collectors.groupingBy(Account::user)).values().stream()
        .filter(own -> count(own, Account::genuine) > 0 && count(own, Account::impostor) > 0)
        .mapToDouble(own -> rates(own).equalErrorRate())
        .average()
        .orElseThrow();
  }

  public Verdicts owners() {
    return verdicts(Account::genuine);
  }

  public Verdicts impostors() {
    return verdicts(Account::impostor);
  }

  private Verdicts verdicts(Function<Account, Attempts> side) {
    int attempts = count(accounts, side);
    Function<Verdict, Double> share =
        verdict ->
            100.0
                * accounts.stream().map(side).mapToInt(some -> some.count(verdict)).sum()
                / attempts;
    return new Verdicts(
        attempts,
        share.apply(Verdict.MATCH),
        share.apply(Verdict.INSUFFICIENT),
        share.apply(Verdict.MISMATCH));
  }

  private static int count(List<Account> accounts, Function<Account, Attempts> side) {
    return accounts.stream().map(side).mapToInt(Attempts::count).sum();
  }

  private static ErrorRates rates(List<Account> accounts) {
    return new ErrorRates(
        accounts.stream().flatMapToDouble(account -> account.genuine().scores()),
        accounts.stream().flatMapToDouble(account -> account.impostor().scores()));
  }
}

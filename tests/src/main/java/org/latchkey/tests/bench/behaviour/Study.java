package org.latchkey.tests.bench.behaviour;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.latchkey.protocols.behaviour.Matcher;
import org.latchkey.protocols.behaviour.Population;

/**
 * Protocols that share their enrolments. The people are split into even and odd positions. Each
 * user is fitted against one half and tried by the other, and then the halves swap, so no impostor
 * is ever in the population.
 */
public final class Study {
  static final int WHOLE_HALF = Integer.MAX_VALUE;

  private record Fitting(List<Person> people, int user, int half) {}

  private final Supplier<List<List<Person>>> rounds;
  private final int members;
  private final List<Protocol> protocols;

  /**
   * Describes one, and computes nothing yet.
   *
   * @param rounds the people, sorted, once for each time that they enrol anew
   * @param members how many of a half are in the population
   */
  Study(Supplier<List<List<Person>>> rounds, int members, Protocol... protocols) {
    this.rounds = rounds;
    this.members = members;
    this.protocols = List.of(protocols);
  }

  /** What a protocol's name says of its population. */
  static String label(int members) {
    if (members == WHOLE_HALF) {
      return "";
    }
    return members == 0 ? ", alone" : ", " + members + " others";
  }

  public String name() {
    return protocols.get(0).name();
  }

  /** Tests every user, or for a rough figure every n-th. */
  public List<Result> run(int stride) {
    List<Fitting> fittings = new ArrayList<>();
    for (List<Person> people : rounds.get()) {
      for (int user = 0; user < people.size(); user += stride) {
        if (!people.get(user).probes(protocols.get(0).genuine()).isEmpty()) {
          fittings.add(new Fitting(people, user, 0));
          fittings.add(new Fitting(people, user, 1));
        }
      }
    }
    List<List<Result.Account>> accounts = fittings.parallelStream().map(this::attempt).toList();
    return IntStream.range(0, protocols.size())
        .mapToObj(
            i -> new Result(protocols.get(i), accounts.stream().map(row -> row.get(i)).toList()))
        .toList();
  }

  private List<Result.Account> attempt(Fitting fitting) {
    Person user = fitting.people().get(fitting.user());
    List<Person> cohort = half(fitting, fitting.half());
    // A small population is a different few for each user.
    Collections.rotate(cohort, fitting.user());
    Matcher account =
        Recording.ENGINE.fit(
            user.own(),
            Population.of(cohort.stream().limit(members).map(Person::asMember).toList()));
    Map<String, Attempts> genuine = new HashMap<>();
    List<Result.Account> accounts = new ArrayList<>();
    for (Protocol protocol : protocols) {
      List<Recording> impostors =
          half(fitting, 1 - fitting.half()).stream()
              .filter(other -> !protocol.samePhone() || other.phone() == user.phone())
              .flatMap(other -> other.probes(protocol.impostor()).stream())
              .toList();
      accounts.add(
          new Result.Account(
              user.name(),
              genuine.computeIfAbsent(
                  protocol.genuine() + protocol.batch(),
                  unused ->
                      new Attempts(account, user.probes(protocol.genuine()), protocol.batch())),
              new Attempts(account, impostors, protocol.batch())));
    }
    return accounts;
  }

  private static List<Person> half(Fitting fitting, int parity) {
    List<Person> half = new ArrayList<>();
    for (int i = parity; i < fitting.people().size(); i += 2) {
      if (i != fitting.user()) {
        half.add(fitting.people().get(i));
      }
    }
    return half;
  }
}

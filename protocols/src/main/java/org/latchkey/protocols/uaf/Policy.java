package org.latchkey.protocols.uaf;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** Which authenticators may answer a request. Get one from {@link AcceptedModels}, or parse one. */
public final class Policy {
  private final List<List<MatchCriteria>> accepted;
  private final List<MatchCriteria> disallowed;

  Policy(List<List<MatchCriteria>> accepted, List<MatchCriteria> disallowed) {
    this.accepted = accepted;
    this.disallowed = disallowed;
  }

  /** Reads UAF's policy object, with every kind of criterion and sets of several authenticators. */
  public static Policy parse(String json) throws FormatException {
    return read(Json.parse("policy", json, Limits.REQUEST));
  }

  static Policy read(Json json) throws FormatException {
    return new Policy(
        json.get("accepted").nonEmptyList(set -> set.nonEmptyList(MatchCriteria::read)),
        json.optionalList("disallowed", MatchCriteria::read));
  }

  /** Whether an authenticator could be part of an accepted set. */
  boolean admits(Candidate candidate) {
    return isAllowed(candidate)
        && accepted.stream()
            .flatMap(List::stream)
            .anyMatch(criteria -> criteria.matches(candidate));
  }

  private boolean isAllowed(Candidate candidate) {
    return disallowed.stream().noneMatch(criteria -> criteria.matches(candidate));
  }

  /** The authenticators that fill the first set that can be filled; empty if there is none. */
  <T> List<T> firstSetFilledBy(List<T> authenticators, Function<T, Candidate> describe) {
    List<T> allowed =
        authenticators.stream().filter(each -> isAllowed(describe.apply(each))).toList();
    return accepted.stream()
        .filter(set -> set.size() <= allowed.size())
        .flatMap(set -> fill(set, allowed, describe).stream())
        .findFirst()
        .orElse(List.of());
  }

  // Each criterion needs an authenticator of its own, so a choice may have to be taken back.
  private static <T> Optional<List<T>> fill(
      List<MatchCriteria> set, List<T> unused, Function<T, Candidate> describe) {
    if (set.isEmpty()) {
      return Optional.of(List.of());
    }
    for (T choice : unused) {
      if (set.get(0).matches(describe.apply(choice))) {
        List<T> others = new ArrayList<>(unused);
        others.remove(choice);
        Optional<List<T>> rest = fill(set.subList(1, set.size()), others, describe);
        if (rest.isPresent()) {
          return Optional.of(Stream.concat(Stream.of(choice), rest.get().stream()).toList());
        }
      }
    }
    return Optional.empty();
  }

  ObjectNode toJson() {
    ObjectNode json = Json.newObject();
    json.set("accepted", Json.arrayOf(accepted, set -> Json.arrayOf(set, MatchCriteria::toJson)));
    if (!disallowed.isEmpty()) {
      json.set("disallowed", Json.arrayOf(disallowed, MatchCriteria::toJson));
    }
    return json;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Policy that
        && accepted.equals(that.accepted)
        && disallowed.equals(that.disallowed);
  }

  @Override
  public int hashCode() {
    return Objects.hash(accepted, disallowed);
  }

  /** The JSON that {@link #parse} reads. */
  @Override
  public String toString() {
    return toJson().toString();
  }
}

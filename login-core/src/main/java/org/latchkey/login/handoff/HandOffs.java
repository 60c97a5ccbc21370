package org.latchkey.login.handoff;

import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.keycloak.common.util.Time;
import org.keycloak.models.KeycloakSession;
import org.latchkey.login.store.ClusterStore;
import org.latchkey.login.store.StoredJson;

/** A realm's open hand-offs and their outcomes. */
public final class HandOffs {
  /** Time for a user without JavaScript to walk back to the page and press its button. */
  private static final Duration OUTCOME_LIFESPAN = Duration.ofMinutes(5);

  private final ClusterStore waiting;
  private final ClusterStore codes;
  private final ClusterStore outcomes;

  public HandOffs(KeycloakSession session) {
    waiting = new ClusterStore(session, "hand-off");
    codes = new ClusterStore(session, "code");
    outcomes = new ClusterStore(session, "outcome");
  }

  /** Begins a hand-off that no browser waits for: the device gets the result in its reply. */
  public HandOff begin(Question question, Duration lifespan) {
    return put(
        new HandOff(Handles.random(), Handles.random(), null, null, deadline(lifespan), question));
  }

  static long deadline(Duration lifespan) {
    return Time.currentTime() + lifespan.toSeconds();
  }

  HandOff put(HandOff handOff) {
    Duration lifespan = Duration.ofSeconds(Math.max(1, handOff.secondsLeft(Time.currentTime())));
    waiting.put(handOff.handle(), StoredJson.write(handOff), lifespan);
    if (handOff.code() != null) {
      codes.put(handOff.code(), handOff.handle(), lifespan);
    }
    return handOff;
  }

  String unusedCode() {
    return Stream.generate(ShortCodes::random)
        .filter(code -> codes.get(code).isEmpty())
        .findFirst()
        .orElseThrow();
  }

  public Optional<HandOff> find(String handle) {
    return unexpired(waiting.get(handle));
  }

  Optional<HandOff> findByCode(String code) {
    return codes.get(code).flatMap(this::find);
  }

  /** Ends the wait. Of any number of callers on any nodes, one gets the hand-off. */
  Optional<HandOff> claim(String handle) {
    return unexpired(waiting.take(handle));
  }

  /** The browser sees the outcome only once the database holds what the answer changed. */
  void settle(HandOff claimed, Outcome outcome) {
    if (claimed.watch() != null) {
      outcomes.put(claimed.watch(), StoredJson.write(outcome), OUTCOME_LIFESPAN);
    }
  }

  boolean isSettled(String watch) {
    return outcomes.get(watch).isPresent();
  }

  Optional<Outcome> takeOutcome(String watch) {
    return outcomes.take(watch).map(json -> StoredJson.read(json, Outcome.class));
  }

  private static Optional<HandOff> unexpired(Optional<String> stored) {
    return stored
        .map(json -> StoredJson.read(json, HandOff.class))
        .filter(handOff -> handOff.secondsLeft(Time.currentTime()) > 0);
  }
}

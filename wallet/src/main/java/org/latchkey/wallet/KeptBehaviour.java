package org.latchkey.wallet;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.latchkey.wallet.internal.Json;

/**
 * What a behaviour authority keeps about an account.
 *
 * @param phrase what this user types; it stays when the authority changes its own
 * @param since when the user opted in
 * @param verdict this device's last, while it is fresh
 * @param erasesAt when an erasure that was asked for will happen
 */
public record KeptBehaviour(
    boolean optedIn,
    String phrase,
    Optional<Instant> since,
    List<Trait> traits,
    Optional<Recent> verdict,
    Optional<Instant> erasesAt) {
  /**
   * The profile of one trait.
   *
   * @param name {@code keystrokes}, {@code swipe} or {@code gait}
   * @param kept how many samples it has
   * @param missing how many more it needs before it can judge
   */
  public record Trait(String name, long kept, long missing) {
    static Trait from(Json json) {
      return new Trait(Opened.name(json, "trait"), json.count("kept"), json.count("missing"));
    }
  }

  /** A verdict, and the time for which it counts. */
  public record Recent(BehaviourVerdict verdict, Instant at, Instant until) {
    static Recent from(Json json) {
      return new Recent(BehaviourVerdict.in(json), json.time("at"), json.time("until"));
    }
  }

  public KeptBehaviour {
    traits = List.copyOf(traits);
  }

  static KeptBehaviour from(Json json) {
    return new KeptBehaviour(
        json.flag("optedIn"),
        Typing.phraseIn(json),
        json.optionalTime("since"),
        json.objects("traits").stream().map(Trait::from).toList(),
        json.has("verdict") ? Optional.of(Recent.from(json.object("verdict"))) : Optional.empty(),
        json.optionalTime("erasesAt"));
  }
}

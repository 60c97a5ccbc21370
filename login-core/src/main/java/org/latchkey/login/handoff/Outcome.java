package org.latchkey.login.handoff;

import java.util.Map;
import java.util.Objects;
import org.latchkey.login.http.Problem;

/** How a hand-off ended, kept for the browser that began it. */
public record Outcome(Verdict verdict, Map<String, String> facts) {
  static final String PROBLEM = "problem";
  static final Outcome DECLINED = new Outcome(Verdict.DECLINED, Map.of());

  /** Accepted by the server, declined by the user, or answered in a way that failed a check. */
  public enum Verdict {
    ACCEPTED,
    DECLINED,
    FAILED
  }

  static Outcome failed(Problem problem) {
    return new Outcome(Verdict.FAILED, Map.of(PROBLEM, problem.code()));
  }

  public String fact(String name) {
    return Objects.requireNonNull(facts.get(name), name);
  }
}

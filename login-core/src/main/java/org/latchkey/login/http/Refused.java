package org.latchkey.login.http;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A request that will not be carried out, with a sentence for the user and a cause for the log. */
public final class Refused extends Exception {
  private static final long serialVersionUID = 1L;

  private final Problem problem;
  private final String eventError;
  private int uafStatus;
  private @Nullable String userId;
  private @Nullable String detail;

  public Refused(Problem problem, String eventError, String sentence) {
    super(sentence, null, false, false);
    this.problem = problem;
    this.eventError = eventError;
    this.uafStatus = problem.uafStatus();
  }

  public static Refused badRequest(String sentence) {
    return new Refused(Problem.BAD_REQUEST, "invalid_request", sentence);
  }

  /** Names a more exact UAF status than the problem's own. */
  public Refused withUafStatus(int status) {
    uafStatus = status;
    return this;
  }

  /** Names the account concerned, for the event log. */
  public Refused concerning(@Nullable String user) {
    userId = user;
    return this;
  }

  /** Gives the event log a more exact cause than the user is told. */
  public Refused because(String exactCause) {
    detail = exactCause;
    return this;
  }

  String reason() {
    return Objects.requireNonNullElse(detail, sentence());
  }

  public Problem problem() {
    return problem;
  }

  public String eventError() {
    return eventError;
  }

  public String sentence() {
    return Objects.requireNonNull(getMessage());
  }

  public int uafStatus() {
    return uafStatus;
  }

  public Optional<String> userId() {
    return Optional.ofNullable(userId);
  }
}

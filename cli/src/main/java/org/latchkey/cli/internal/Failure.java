package org.latchkey.cli.internal;

import java.util.Locale;
import org.latchkey.wallet.WalletException;

/** Ends a command with an exit code, a stable error code and a sentence that names the cause. */
public final class Failure extends RuntimeException {
  /** The exit code for something that was refused, or is not valid. */
  public static final int REFUSED = 1;

  /** The exit code for a wrong call or unreadable input. */
  public static final int WRONG_CALL = 2;

  private static final long serialVersionUID = 1L;

  final int exitCode;
  final String code;
  final String sentence;
  final String advice;

  private Failure(int exitCode, String code, String sentence, String advice) {
    super(sentence);
    this.exitCode = exitCode;
    this.code = code;
    this.sentence = sentence;
    this.advice = advice;
  }

  /** The wallet's failure, under its reason's name. */
  public static Failure of(WalletException e) {
    int exitCode =
        switch (e.reason()) {
          case BAD_LINK, BAD_RECORDS, AMBIGUOUS, WEAK_PIN, DAMAGED, NEWER_FORMAT, STORAGE ->
              WRONG_CALL;
          default -> REFUSED;
        };
    return new Failure(exitCode, e.reason().name().toLowerCase(Locale.ROOT), e.getMessage(), "");
  }

  public static Failure refused(String code, String sentence) {
    return new Failure(REFUSED, code, sentence, "");
  }

  public static Failure wrongCall(String sentence) {
    return new Failure(WRONG_CALL, "wrong_call", sentence, "");
  }

  public static Failure unreadable(String sentence) {
    return unreadable("unreadable", sentence);
  }

  public static Failure unreadable(String code, String sentence) {
    return new Failure(WRONG_CALL, code, sentence, "");
  }

  public String code() {
    return code;
  }

  /** Adds lines that follow the sentence on standard error, and stay out of the JSON. */
  public Failure withAdvice(String advice) {
    return new Failure(exitCode, code, sentence, advice);
  }
}

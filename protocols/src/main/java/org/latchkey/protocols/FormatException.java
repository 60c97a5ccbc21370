package org.latchkey.protocols;

/**
 * Input that breaks its format. The message names the place and the cause, and repeats no free text
 * from the input, so it is safe to log and to show.
 */
public final class FormatException extends Exception {
  private static final long serialVersionUID = 1L;

  public FormatException(String message) {
    super(message);
  }

  public FormatException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The message, which is never null. */
  public String problem() {
    return String.valueOf(getMessage());
  }
}

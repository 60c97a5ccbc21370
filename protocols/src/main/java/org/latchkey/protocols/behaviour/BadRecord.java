package org.latchkey.protocols.behaviour;

/**
 * Records that are refused. The message is a sentence for the user that names the record and the
 * cause, and repeats no text from the input.
 */
public final class BadRecord extends Exception {
  private static final long serialVersionUID = 1L;

  BadRecord(String sentence) {
    super(sentence);
  }

  /** The cause continues a sentence that begins with the record's place. */
  BadRecord(String place, String cause) {
    this(place + " " + cause + ".");
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}

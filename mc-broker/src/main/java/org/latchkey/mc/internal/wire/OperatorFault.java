package org.latchkey.mc.internal.wire;

import org.latchkey.mc.Trouble;

/** An exchange with an operator that failed. Its message holds no number, secret or reply. */
public final class OperatorFault extends Exception {
  private static final long serialVersionUID = 1;

  private final Trouble trouble;

  public OperatorFault(Trouble trouble, String cause) {
    super(cause);
    this.trouble = trouble;
  }

  public static OperatorFault badReply(String cause) {
    return new OperatorFault(Trouble.BAD_REPLY, cause);
  }

  public Trouble trouble() {
    return trouble;
  }
}

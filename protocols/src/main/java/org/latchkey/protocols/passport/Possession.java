package org.latchkey.protocols.passport;

/** Whether the sender had the chip. A chip that could have proved it and did not is refused. */
public enum Possession {
  /** The original chip answered the challenge, by Active Authentication. */
  PROVED,
  /**
   * The chip has no Active Authentication, so anyone who once read it could have sent the files.
   * They may support an attribute, and must never open an account or a recovery.
   */
  UNSUPPORTED
}

package org.latchkey.protocols.uaf;

/** What a vendor says of an authenticator model. */
public final class MetadataStatement {
  private MetadataStatement() {}

  public Aaid aaid() {
    throw new UnsupportedOperationException();
  }

  /** The model's name for people. It comes from the statement, so treat it as text. */
  public String description() {
    throw new UnsupportedOperationException();
  }

  /** Whether a status report of the Metadata Service disqualifies the model. */
  public boolean isRevoked() {
    throw new UnsupportedOperationException();
  }

  /** Whether every way to unlock the key tells the user from other people. */
  public boolean verifiesUser() {
    throw new UnsupportedOperationException();
  }

  /** Whether the key works only when the server names it. */
  public boolean isSecondFactorOnly() {
    throw new UnsupportedOperationException();
  }

  /** Whether the model can show and confirm a text transaction. */
  public boolean canDisplayText() {
    throw new UnsupportedOperationException();
  }
}

package org.latchkey.protocols.uaf;

import java.util.Collection;
import java.util.Optional;
import org.latchkey.protocols.FormatException;

/** The metadata statements that a server trusts, by AAID. Parsing is slow, so keep the result. */
public final class Metadata {
  /** The model of Latchkey's wallets: a P-256 software key behind a passcode, which shows text. */
  public static final Aaid WALLET_AAID = new Aaid("4C4B#0001");

  private Metadata() {}

  /** The statement of {@link #WALLET_AAID} alone. */
  public static Metadata builtIn() {
    throw new UnsupportedOperationException();
  }

  /** Reads one statement, an array of them, or a Metadata Service payload. */
  public static Metadata parse(String text) throws FormatException {
    throw new UnsupportedOperationException();
  }

  /** These statements and the other's, which win where both have an AAID. */
  public Metadata and(Metadata other) {
    throw new UnsupportedOperationException();
  }

  public Optional<MetadataStatement> find(Aaid aaid) {
    throw new UnsupportedOperationException();
  }

  public Collection<MetadataStatement> statements() {
    throw new UnsupportedOperationException();
  }

  /** Whether the model is known and can confirm a text. */
  public boolean canDisplayText(Aaid aaid) {
    throw new UnsupportedOperationException();
  }
}

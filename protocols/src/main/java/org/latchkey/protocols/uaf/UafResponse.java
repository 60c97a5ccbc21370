package org.latchkey.protocols.uaf;

import java.util.Optional;

/** A client's answer, not yet verified. */
public final class UafResponse {
  private UafResponse() {}

  /** Never fails: what is wrong with the message becomes the verdict of {@link UafServer}. */
  public static UafResponse of(String message) {
    throw new UnsupportedOperationException();
  }

  /** The header's serverData, by which to find the request. Nothing vouches for it. */
  public Optional<String> serverData() {
    throw new UnsupportedOperationException();
  }

  /** The header's operation. */
  public Optional<Operation> operation() {
    throw new UnsupportedOperationException();
  }

  /** Why no request could accept this message, if it is unreadable or malformed. */
  public Optional<Verdict.Refused> defect() {
    throw new UnsupportedOperationException();
  }
}

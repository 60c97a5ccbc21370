package org.latchkey.pabac.issuer;

import org.latchkey.protocols.FormatException;

/** What this server wrote in the libraries' formats. Failing to read it is a fault. */
final class Own {
  private Own() {}

  interface Reading<T> {
    T read() throws FormatException;
  }

  static <T> T read(Reading<T> reading) {
    try {
      return reading.read();
    } catch (FormatException e) {
      throw new IllegalStateException("The issuer's stored data is damaged", e);
    }
  }
}

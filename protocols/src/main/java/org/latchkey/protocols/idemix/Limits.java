package org.latchkey.protocols.idemix;

/** The most that is read or made. Each is checked before any arithmetic. */
final class Limits {
  /** Characters of a key, a message or a stored form that holds no accumulator. */
  static final int DOCUMENT = 256 * 1024;

  /** Characters of a form that holds accumulators. */
  static final int DOCUMENT_WITH_EVENTS = 8 * 1024 * 1024;

  /** Bytes of a text attribute in UTF-8. */
  static final int TEXT = 1024;

  /** Bytes of any number; the longest is an encoded text. */
  static final int NUMBER = TEXT + 1;

  /** Bases of a key: the secret, the metadata and the attributes. */
  static final int BASES = 64;

  static final int PROOFS = 16;

  /** Keys that a request accepts. */
  static final int KEYS = 512;

  /** Range proofs about one credential. */
  static final int RANGES = 8;

  /** Revocations that an accumulator remembers. */
  static final int EVENTS = 100_000;

  /** Revocations that a request carries, and that a credential remembers. */
  static final int RECENT_EVENTS = 100;

  static final int URL = 2048;

  private Limits() {}
}

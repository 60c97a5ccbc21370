/** The most that is read. Each is checked before any arithmetic. */
export const Limits = Object.freeze({
  /** Characters of a key, a message or a stored form that holds no accumulator. */
  DOCUMENT: 256 * 1024,
  /** Characters of a form that holds accumulators. */
  DOCUMENT_WITH_EVENTS: 8 * 1024 * 1024,
  /** Bytes of a text attribute in UTF-8. */
  TEXT: 1024,
  /** Bytes of any number; the longest is an encoded text. */
  NUMBER: 1025,
  /** Bases of a key: the secret, the metadata and the attributes. */
  BASES: 64,
  PROOFS: 16,
  ALTERNATIVES: 16,
  /** Keys that a request accepts. */
  KEYS: 512,
  /** Range proofs about one credential. */
  RANGES: 8,
  /** Revocations that an accumulator remembers. */
  EVENTS: 100_000,
  /** Revocations that a request carries, and that a credential remembers. */
  RECENT_EVENTS: 100,
  /** An accumulator's index or time. */
  INTEGER: 2 ** 48,
  URL: 2048,
});

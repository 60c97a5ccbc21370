package org.latchkey.protocols.uaf;

/** Where a private key is kept, weakest first. */
public enum Protection {
  /** In software, or nothing better was proved. */
  SOFTWARE,
  /** In a trusted execution environment. */
  TEE,
  /** In a tamper-resistant chip of its own. */
  SECURE_ELEMENT
}

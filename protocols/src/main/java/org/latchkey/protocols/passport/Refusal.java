package org.latchkey.protocols.passport;

/** Every reason for which a passport is refused. */
public enum Refusal {
  /** A file is larger, deeper or has more elements than the limits allow. */
  TOO_LARGE,
  /** A file breaks its format, or a check digit is wrong. */
  MALFORMED,
  /** A hash, a signature scheme or a key is of a kind or size that is not accepted. */
  UNSUPPORTED_ALGORITHM,
  /** A data group that the checks need was not sent. */
  MISSING_DATA_GROUP,
  /** A data group was sent for which the state signed no hash. */
  UNLISTED_DATA_GROUP,
  /** A data group is not the one that the state signed. */
  HASH_MISMATCH,
  /** No trusted authority issued the signer's certificate. The passport may still be genuine. */
  UNTRUSTED_SIGNER,
  /** The signer's certificate, or its authority's, is for another time or purpose. */
  SIGNER_NOT_VALID,
  /** The signature does not fit what it is meant to cover. */
  BAD_SIGNATURE,
  /** The authority belongs to another state than the document does. */
  STATE_MISMATCH,
  /** The document's last day has passed. */
  DOCUMENT_EXPIRED,
  /** The chip can answer a challenge, and its answer is absent or wrong. */
  POSSESSION_NOT_PROVED;

  CheckFailed because(String detail) {
    return new CheckFailed(this, detail);
  }
}

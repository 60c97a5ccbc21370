package org.latchkey.protocols.idemix;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** The second message of an issuance: the holder's secret, hidden, and the account's pin. */
public final class Commitment {
  private static final String PROOFS = "combinedProofs";

  private final BigInteger nonce;
  private final ProofList proofs;

  Commitment(BigInteger nonce, ProofList proofs) {
    this.nonce = nonce;
    this.proofs = proofs;
  }

  public static Commitment fromJson(String text) throws FormatException {
    return read(Json.parse("commitment", text, Limits.DOCUMENT));
  }

  /** The format's outer U is ignored: only the one inside a proof is ever signed. */
  static Commitment read(Json json) throws FormatException {
    return new Commitment(Wire.number(json, "n_2", Parameters.NONCE), ProofList.read(json, PROOFS));
  }

  public String toJson() {
    return toNode().toString();
  }

  ObjectNode toNode() {
    return proofs.writeTo(Json.newObject().put("n_2", Wire.text(nonce)), PROOFS);
  }

  /** The holder's challenge to the issuer. */
  BigInteger nonce() {
    return nonce;
  }

  ProofList proofs() {
    return proofs;
  }
}

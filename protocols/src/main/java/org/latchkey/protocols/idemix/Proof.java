package org.latchkey.protocols.idemix;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** One proof of a list. All share a challenge, and a response for the holder's secret. */
sealed interface Proof permits DisclosureProof, CommitmentProof {
  static Proof read(Json json) throws FormatException {
    if (json.object().has("A")) {
      return DisclosureProof.read(json);
    }
    if (json.has("U")) {
      return CommitmentProof.read(json);
    }
    throw json.error("has neither A nor U");
  }

  BigInteger challenge();

  /** Checks all that needs no exponentiation. The methods below rely on it. */
  void checkForm(Statement.Slot slot) throws RefusedException;

  BigInteger secretResponse();

  /** Adds what the prover must have hashed if the responses are right. */
  void reconstruct(Statement.Slot slot, Transcript transcript);

  ObjectNode toJson();
}

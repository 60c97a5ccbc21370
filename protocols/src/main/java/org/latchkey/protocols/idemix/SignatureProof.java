package org.latchkey.protocols.idemix;

import static org.latchkey.protocols.idemix.RefusedException.require;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.util.List;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** The issuer's proof that A is a power of Q, and so hides no mark (gabi's ProofS). */
record SignatureProof(BigInteger challenge, BigInteger response) {
  static SignatureProof read(Json json) throws FormatException {
    return new SignatureProof(Wire.number(json, "c"), Wire.number(json, "e_response"));
  }

  static SignatureProof make(
      IssuerPrivateKey key, ClSignature signature, BigInteger context, BigInteger nonce) {
    BigInteger n = key.publicKey().modulus().value();
    BigInteger q = signature.a().modPow(signature.e(), n);
    BigInteger randomiser = Randomness.SECURE.below(key.order());
    BigInteger challenge =
        Challenge.of(List.of(context, q, signature.a(), nonce, q.modPow(randomiser, n)));
    BigInteger response = randomiser.subtract(challenge.multiply(key.inverseOf(signature.e())));
    return new SignatureProof(challenge, response.mod(key.order()));
  }

  void check(IssuerPublicKey key, ClSignature signature, BigInteger context, BigInteger nonce)
      throws RefusedException {
    RefusedException.requireBits(challenge, Parameters.CHALLENGE, "c");
    RefusedException.requireBits(response, key.bits(), "e_response");
    BigInteger n = key.modulus().value();
    BigInteger q = signature.a().modPow(signature.e(), n);
    BigInteger commitment =
        signature.a().modPow(challenge.add(response.multiply(signature.e())), n);
    require(
        Challenge.of(List.of(context, q, signature.a(), nonce, commitment)).equals(challenge),
        Refusal.BAD_SIGNATURE,
        "The proof that the signature is well formed is not valid");
  }

  ObjectNode toJson() {
    return Json.newObject().put("c", Wire.text(challenge)).put("e_response", Wire.text(response));
  }
}

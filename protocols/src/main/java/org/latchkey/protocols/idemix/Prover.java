package org.latchkey.protocols.idemix;

import java.math.BigInteger;
import java.util.function.Function;

/** Makes one proof of a list. */
interface Prover {
  /**
   * Draws fresh randomisers and adds the commitments to the transcript.
   *
   * @return what answers the challenge, once: a second answer would reveal every secret
   */
  Function<BigInteger, Proof> commit(Hidden secret, Transcript transcript, Randomness random);
}

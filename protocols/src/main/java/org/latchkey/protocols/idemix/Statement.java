package org.latchkey.protocols.idemix;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What a list of proofs must show, wholly from the verifier's own knowledge.
 *
 * @param slots one for each proof, in order
 * @param scope of the pseudonym, if one is wanted
 */
record Statement(BigInteger context, BigInteger nonce, List<Slot> slots, Optional<String> scope) {
  sealed interface Slot {
    IssuerPublicKey key();
  }

  /**
   * Asks for a credential.
   *
   * @param lastIndex the highest index that the credential's type has
   * @param ranges by ascending attribute index
   */
  record Showing(
      IssuerPublicKey key, int lastIndex, List<Range> ranges, Optional<Unrevoked> unrevoked)
      implements Slot {}

  /** Asks for a commitment to the secret, and to a share of each of these attributes. */
  record Committing(IssuerPublicKey key, Set<Integer> blindIndices) implements Slot {}

  /** A hidden attribute is at least the bound if the sign is 1, and at most that if it is -1. */
  record Range(int index, int sign, BigInteger bound) {}

  /** The attribute at that index is in an accumulator that the verifier takes for current. */
  record Unrevoked(int index, Predicate<SignedAccumulator> isCurrent) {}
}

package org.latchkey.protocols.idemix;

import java.math.BigInteger;
import java.util.SortedMap;
import java.util.TreeMap;

/** A secret, and the randomiser that hides it in one proof. */
record Hidden(BigInteger value, BigInteger randomiser) {
  /** Hides a secret that has at most that length. */
  static Hidden of(BigInteger value, int bits, Parameters sizes, Randomness random) {
    return new Hidden(value, random.bits(sizes.randomiser(bits)));
  }

  static SortedMap<Integer, BigInteger> responses(
      SortedMap<Integer, Hidden> secrets, BigInteger challenge) {
    SortedMap<Integer, BigInteger> responses = new TreeMap<>();
    secrets.forEach((index, secret) -> responses.put(index, secret.response(challenge)));
    return responses;
  }

  BigInteger response(BigInteger challenge) {
    return randomiser.add(challenge.multiply(value));
  }

  @Override
  public String toString() {
    return "Hidden";
  }
}

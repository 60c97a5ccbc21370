package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The bit lengths that follow from the size of a key.
 *
 * @param modulus of n
 * @param attribute of an attribute; a longer one is hashed
 * @param hiding how much longer a randomiser is than what it hides
 */
record Parameters(int modulus, int attribute, int hiding) {
  static final int CHALLENGE = 256;
  static final int NONCE = 128;

  /** The width of the interval in which a signature's e lies. */
  static final int E_INTERVAL = 120;

  // One secret serves keys of every size, so it and its randomiser fit the smallest.
  static final int SECRET = 255;
  static final int SECRET_RANDOMISER = 592;

  static final Parameters BITS_2048 = new Parameters(2048, 256, 128);

  static Optional<Parameters> ofModulus(int bits) {
    return Stream.of(new Parameters(1024, 256, 80), BITS_2048, new Parameters(4096, 512, 128))
        .filter(sizes -> sizes.modulus == bits)
        .findFirst();
  }

  int e() {
    return hiding + CHALLENGE + attribute + 5;
  }

  /** The start of the interval in which a signature's e lies. */
  BigInteger smallestE() {
    return ONE.shiftLeft(e() - 1);
  }

  int v() {
    return modulus + 2 * hiding + CHALLENGE + attribute + 4;
  }

  /** Of the logarithm of Z or an R to the base S. */
  int logarithm() {
    return modulus / 2;
  }

  /** Of an exponent of S that makes an element look random. */
  int blinding() {
    return modulus + hiding;
  }

  /** Of the randomiser for a secret of that length. */
  int randomiser(int secretBits) {
    return secretBits + CHALLENGE + hiding;
  }

  /** Of the longest honest response for a secret of that length. */
  int response(int secretBits) {
    return randomiser(secretBits) + 1;
  }

  /** What stands for an attribute in every equation: itself, or its hash if it is too long. */
  BigInteger exponentOf(BigInteger value) {
    return value.bitLength() <= attribute ? value : Numbers.of(Numbers.bytes(value).sha256());
  }
}

package org.latchkey.protocols.idemix;

import static org.latchkey.protocols.idemix.RefusedException.require;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * The attribute that every showing discloses. Its dates are whole weeks, so that they single nobody
 * out.
 *
 * @param signedWeek weeks since 1970
 */
record Metadata(int version, int signedWeek, int validityWeeks, int keyCounter, Bytes typeHash) {
  /** Version 2 differs only in that its text has no presence bit. */
  static final int VERSION = 3;

  static final int MAX_KEY_COUNTER = 0xFFFF;

  private static final int LENGTH = 24;
  private static final int HASH_LENGTH = 16;
  private static final Duration WEEK = Duration.ofDays(7);
  private static final Duration CLOCK_SKEW = Duration.ofHours(1);

  static Metadata of(CredentialType type, IssuerPublicKey key, Instant now) {
    int week = Math.toIntExact(now.getEpochSecond() / WEEK.toSeconds());
    return new Metadata(VERSION, week, type.validityWeeks(), key.counter(), hashOf(type.id()));
  }

  /** Empty if the number is no metadata of a known version. */
  static Optional<Metadata> decode(BigInteger number) {
    ByteBuffer bytes = ByteBuffer.wrap(Numbers.bytes(number).toArray());
    if (bytes.remaining() != LENGTH) {
      return Optional.empty();
    }
    int version = bytes.get();
    if ((version != VERSION && version != VERSION - 1) || bytes.get() != 0) {
      return Optional.empty();
    }
    return Optional.of(
        new Metadata(
            version,
            bytes.getChar(),
            bytes.getChar(),
            bytes.getChar(),
            Bytes.copyOf(Arrays.copyOfRange(bytes.array(), LENGTH - HASH_LENGTH, LENGTH))));
  }

  static Metadata ofCredential(BigInteger number) throws RefusedException {
    return decodeCurrent(number)
        .orElseThrow(
            () -> new RefusedException(Refusal.BAD_ATTRIBUTE, "The metadata cannot be read"));
  }

  static Metadata read(Json json) throws FormatException {
    return decodeCurrent(Wire.number(json))
        .orElseThrow(() -> json.error("is not metadata of version " + VERSION));
  }

  private static Optional<Metadata> decodeCurrent(BigInteger number) {
    return decode(number).filter(metadata -> metadata.version == VERSION);
  }

  BigInteger encode() {
    ByteBuffer bytes = ByteBuffer.allocate(LENGTH).put((byte) version).put((byte) 0);
    IntStream.of(signedWeek, validityWeeks, keyCounter).forEach(n -> bytes.putChar((char) n));
    return new BigInteger(1, bytes.put(typeHash.toArray()).array());
  }

  static Bytes hashOf(String typeId) {
    return Bytes.copyOf(Arrays.copyOf(Bytes.utf8(typeId).sha256().toArray(), HASH_LENGTH));
  }

  Instant signedAt() {
    return Instant.EPOCH.plus(WEEK.multipliedBy(signedWeek));
  }

  Instant expiry() {
    return signedAt().plus(WEEK.multipliedBy(validityWeeks));
  }

  /** Whether an issuer whose clock is about right would make this now. */
  boolean isWhatEveryoneGets(CredentialType type, IssuerPublicKey key, Instant now) {
    return equals(of(type, key, now.minus(CLOCK_SKEW)))
        || equals(of(type, key, now.plus(CLOCK_SKEW)));
  }

  void checkValid(IssuerPublicKey key, Instant now) throws RefusedException {
    require(
        !signedAt().isAfter(key.expiry()),
        Refusal.KEY_EXPIRED,
        "The credential is dated after its key's expiry");
    require(
        !signedAt().isAfter(now.plus(CLOCK_SKEW)),
        Refusal.EXPIRED,
        "The credential is dated in the future");
    require(now.isBefore(expiry()), Refusal.EXPIRED, "The credential has expired");
  }
}

package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ONE;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * A run of consecutive revocations, each hashed onto the one before.
 *
 * @param first the index of the first one
 * @param parentHash the hash of the one before it
 */
record Events(long first, Bytes parentHash, List<BigInteger> primes) {
  static final int HASH_LENGTH = 34;

  /** The multihash prefix for SHA-256. */
  private static final short HASH_PREFIX = 0x1220;

  /** Every chain begins with an event that revokes nothing. */
  static final Events GENESIS = new Events(0, multihash(new byte[32]), List.of(ONE));

  Events {
    primes = List.copyOf(primes);
  }

  /** The empty run that ends in that accumulator. */
  static Events none(SignedAccumulator head) {
    return new Events(head.index() + 1, head.eventHash(), List.of());
  }

  static Events read(Json json, int maxCount) throws FormatException {
    return new Events(
        json.get("i").integer(0, SignedAccumulator.MAX_INTEGER),
        json.get("hash").base64Url(HASH_LENGTH, HASH_LENGTH),
        Wire.list(json.get("e"), maxCount, RevocationHandle::readPrime));
  }

  long last() {
    return first + primes.size() - 1;
  }

  Bytes lastHash() {
    Bytes hash = parentHash;
    long index = first;
    for (BigInteger prime : primes) {
      byte[] encoded = Numbers.bytes(prime).toArray();
      var event = ByteBuffer.allocate(Long.BYTES + HASH_LENGTH + encoded.length);
      event.putLong(index++).put(hash.toArray()).put(encoded);
      hash = multihash(Bytes.copyOf(event.array()).sha256().toArray());
    }
    return hash;
  }

  /** Whether it has every event after that index. */
  boolean reachesBackTo(long index) {
    return first <= index + 1;
  }

  /** Those of its events that come after an index. */
  Events after(long index) {
    int skipped = (int) Math.max(0, Math.min(primes.size(), index + 1 - first));
    var before = new Events(first, parentHash, primes.subList(0, skipped));
    return new Events(first + skipped, before.lastHash(), primes.subList(skipped, primes.size()));
  }

  Events latest(int count) {
    return after(last() - count);
  }

  Events followedBy(List<BigInteger> more) {
    return new Events(first, parentHash, Stream.concat(primes.stream(), more.stream()).toList());
  }

  ObjectNode toJson() {
    return Json.newObject()
        .put("i", first)
        .put("hash", Base64.getUrlEncoder().encodeToString(parentHash.toArray()))
        .set("e", Wire.array(primes));
  }

  private static Bytes multihash(byte[] digest) {
    return Bytes.copyOf(ByteBuffer.allocate(HASH_LENGTH).putShort(HASH_PREFIX).put(digest).array());
  }
}

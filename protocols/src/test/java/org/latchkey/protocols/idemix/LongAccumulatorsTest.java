package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.latchkey.protocols.idemix.Fixtures.NOW;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.credentials.Catalogue;

/** Catalogues with many revocations. They are made up, which only this package can do. */
class LongAccumulatorsTest {
  /** The fixtures' key under another counter, with that many revocations of the largest size. */
  private static Catalogue.IdemixKey key(int counter, int revocations) throws Exception {
    return key(counter, revocations, ONE.shiftLeft(RevocationHandle.BITS));
  }

  private static Catalogue.IdemixKey key(int counter, int revocations, BigInteger prime)
      throws Exception {
    String renumbered = "<Counter>" + counter + "<";
    IssuerPrivateKey key =
        IssuerPrivateKey.fromXml(
            Fixtures.KEY.toXml().replace("<Counter>7<", renumbered),
            IssuerPublicKey.fromXml(
                Fixtures.KEY.publicKey().toXml().replace("<Counter>7<", renumbered)));
    Events events =
        Events.GENESIS.followedBy(Collections.nCopies(revocations, prime)).latest(Limits.EVENTS);
    var head = SignedAccumulator.sign(key, ONE, events.last(), events.lastHash(), NOW);
    return new Catalogue.IdemixKey(
        Fixtures.MEMBER, key.publicKey(), Optional.of(new Accumulator(head, events)));
  }

  private static Catalogue catalogue(int... revocations) {
    return catalogue(
        IntStream.range(0, revocations.length)
            .mapToObj(counter -> Fixtures.unchecked(() -> key(counter, revocations[counter])))
            .toList());
  }

  private static Catalogue catalogue(List<Catalogue.IdemixKey> keys) {
    var entry = new Catalogue.Entry("member", "€".repeat(255), keys, List.of());
    return new Catalogue(Fixtures.ISSUER, "Idc", List.of(entry));
  }

  @Test
  void longestAccumulatorsShareTheRoomThatIsLeft() throws Exception {
    int full = Limits.EVENTS;

    String json = catalogue(full, 5, full, full, 20_000, full).trimmed().toJson();

    assertThat(Bytes.utf8(json).length()).isBetween(Catalogue.MAX_BYTES - 200, Catalogue.MAX_BYTES);
    List<Integer> kept =
        Catalogue.parse(json).types().get(0).idemix().stream()
            .map(key -> key.accumulator().orElseThrow().remembered())
            .toList();
    int share = kept.get(0);
    assertThat(kept).containsExactly(share, 6, share, share, 20_001, share);
  }

  @Test
  void catalogueWithMoreRevocationsThanRealOnesWouldFitIsRefused() throws Exception {
    List<Catalogue.IdemixKey> keys = new ArrayList<>();
    for (int counter = 0; counter < 5; counter++) {
      keys.add(key(counter, counter < 4 ? Limits.EVENTS : 20_000, ONE));
    }
    String json = catalogue(keys).toJson();

    assertThatThrownBy(() -> Catalogue.parse(json)).hasMessageContaining("more than 20000 entries");
  }

  @Test
  void catalogueThatFitsLosesNothing() {
    Catalogue small = catalogue(500);

    assertThat(small.trimmed().toJson()).isEqualTo(small.toJson());
  }

  @Test
  void catalogueWithoutTheRecentRevocationsIsRefused() throws Exception {
    Catalogue.IdemixKey whole = key(0, 500);
    Optional<Accumulator> cut = whole.accumulator().map(all -> all.withLatest(99));
    String json =
        catalogue(List.of(new Catalogue.IdemixKey(whole.type(), whole.key(), cut))).toJson();

    assertThatThrownBy(() -> Catalogue.parse(json)).hasMessageContaining("latest 100 revocations");
  }
}

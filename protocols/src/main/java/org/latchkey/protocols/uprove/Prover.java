package org.latchkey.protocols.uprove;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.bouncycastle.math.ec.ECPoint;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.uprove.Proof.Claim;
import org.latchkey.protocols.uprove.Statement.Scope;

/**
 * Makes one presentation proof. Its random values, met with a second challenge, reveal the secrets.
 */
final class Prover {
  private final HeldToken held;
  private final Content content;
  private final Suite suite;
  private final Optional<DeviceKey> device;
  private final Statement statement;

  private final BigInteger w0;

  // By undisclosed index. A software device needs no value of its own beside wd.
  private final SortedMap<Integer, BigInteger> w = new TreeMap<>();
  private final BigInteger wd;

  // For each commitment, in order: õ and w̃.
  private final List<BigInteger> commitmentO = new ArrayList<>();
  private final List<BigInteger> commitmentW = new ArrayList<>();

  private Prover(
      HeldToken held, Optional<DeviceKey> device, Statement statement, Randomness randomness) {
    this.held = held;
    this.device = device;
    this.statement = statement;
    content = held.holding.content();
    suite = content.key().suite;
    w0 = randomness.next(suite);
    statement.undisclosed(content.key()).forEach(index -> w.put(index, randomness.next(suite)));
    wd = device.isPresent() ? randomness.next(suite) : BigInteger.ZERO;
    for (int i = 0; i < statement.committed().size(); i++) {
      commitmentO.add(randomness.next(suite));
      commitmentW.add(randomness.next(suite));
    }
  }

  static Proof prove(
      HeldToken held, Optional<DeviceKey> device, Statement statement, Randomness randomness) {
    var prover = new Prover(held, device, statement, randomness);
    Proof.Announcement announced = prover.announce();
    return prover.respond(announced, statement.challenge(held.issuer(), held.token, announced));
  }

  private Proof.Announcement announce() {
    SortedMap<Integer, Bytes> disclosed = new TreeMap<>();
    statement.disclosed().forEach(index -> disclosed.put(index, content.value(index)));
    ECPoint sum = suite.times(w0, held.token.h);
    for (Map.Entry<Integer, BigInteger> wi : w.entrySet()) {
      sum = sum.add(suite.times(wi.getValue(), suite.generators.get(wi.getKey())));
    }
    if (device.isPresent()) {
      sum = sum.add(suite.times(wd, DeviceKey.gd()));
    }
    return new Proof.Announcement(
        disclosed,
        digest(sum),
        statement.scope().map(this::pseudonym),
        IntStream.range(0, commitmentO.size()).mapToObj(this::commitment).toList());
  }

  private Claim pseudonym(Scope scope) {
    ECPoint gs = suite.generators.forScope(scope.name());
    return scope.source() == Scope.DEVICE
        ? new Claim(device.orElseThrow().pseudonym(gs), digest(suite.times(wd, gs)))
        : new Claim(
            suite.times(content.x(scope.source()), gs), digest(suite.times(w(scope.source()), gs)));
  }

  private Claim commitment(int position) {
    int index = statement.committed().get(position);
    return new Claim(
        commit(content.x(index), commitmentO.get(position)),
        digest(commit(w(index), commitmentW.get(position))));
  }

  private ECPoint commit(BigInteger value, BigInteger blinding) {
    return suite
        .times(value, suite.generators.g)
        .add(suite.times(blinding, suite.generators.get(1)));
  }

  private Proof respond(Proof.Announcement announced, BigInteger c) {
    List<BigInteger> r = new ArrayList<>();
    r.add(c.multiply(held.tokenKey).add(w0).mod(suite.q));
    w.forEach((index, wi) -> r.add(response(wi, c, content.x(index))));
    return new Proof(
        announced,
        r,
        device.map(key -> key.respond(wd, c)),
        IntStream.range(0, commitmentO.size())
            .mapToObj(i -> response(commitmentW.get(i), c, commitmentO.get(i)))
            .toList());
  }

  private BigInteger response(BigInteger random, BigInteger c, BigInteger secret) {
    return random.subtract(c.multiply(secret)).mod(suite.q);
  }

  private BigInteger w(int index) {
    return Objects.requireNonNull(w.get(index), "The attribute must be undisclosed");
  }

  private Bytes digest(ECPoint point) {
    return suite.hash().point(point).toDigest();
  }
}

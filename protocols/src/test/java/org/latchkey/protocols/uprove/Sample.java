package org.latchkey.protocols.uprove;

import java.math.BigInteger;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.bouncycastle.math.ec.ECPoint;
import org.latchkey.protocols.Bytes;

/** An issuer, a wallet and a verifier, the same in every run, for tests to spoil one thing of. */
final class Sample {
  static final Instant NOW = Instant.parse("2027-03-10T14:30:00Z");
  static final Instant EXPIRY = Instant.parse("2027-03-18T00:00:00Z");
  static final Schema SCHEMA =
      new Schema("identity", List.of("given_name", "age_over_18", "age_over_21", "nationality"), 7);
  static final Map<String, String> ATTRIBUTES =
      Map.of(
          "given_name", "Zoë", "age_over_18", "true", "age_over_21", "false", "nationality", "CY");
  static final Audience SHOP = new Audience("https://id.example/realms/verifier", "shop");
  static final Bytes NONCE = Bytes.utf8("nonce").sha256();
  static final PresentationRequest REQUEST = request(true, "age_over_18", "nationality");

  static final IssuerKey KEY = seededKey();
  static final IssuerParameters PUBLISHED = KEY.parameters();
  static final Issuer ISSUER = new Issuer(KEY);
  static final Verifier VERIFIER = new Verifier(PUBLISHED);
  static final DeviceKey DEVICE = DeviceKey.derive(Bytes.utf8("secret").sha256(), "idc");
  static final Holder HOLDER = new Holder(DEVICE);
  static final HeldToken TOKEN =
      issue(new Issuer(KEY, seeded(2)), new Holder(Optional.of(DEVICE), seeded(3)), DEVICE, 1)
          .get(0);
  static final Presentation SHOWN =
      new Holder(Optional.of(DEVICE), seeded(4)).show(TOKEN, REQUEST, NOW);

  private Sample() {}

  static Randomness seeded(long seed) {
    var random = new Random(seed);
    return suite -> new BigInteger(suite.q.bitLength(), random).mod(suite.q);
  }

  private static IssuerKey seededKey() {
    Suite suite = Suite.P256;
    BigInteger y0 = seeded(1).next(suite);
    ECPoint g0 = suite.times(y0, suite.generators.g);
    return new IssuerKey(
        IssuerParameters.identified(
            suite, g0, Collections.nCopies(4, true), Specification.of(SCHEMA)),
        y0);
  }

  static PresentationRequest request(boolean pseudonym, String... disclose) {
    return new PresentationRequest("identity", Set.of(disclose), pseudonym, SHOP, NONCE);
  }

  static Issuer.Started offer(int count) {
    return ISSUER.start(new ProvenDevice(DEVICE.hd), ATTRIBUTES, count, NOW);
  }

  static List<HeldToken> issue(Issuer issuer, Holder holder, DeviceKey device, int count) {
    return complete(
        issuer, holder, issuer.start(new ProvenDevice(device.hd), ATTRIBUTES, count, NOW));
  }

  static HeldToken tokenWithoutDevice() {
    return complete(ISSUER, Holder.withoutDevice(), ISSUER.startWithoutDevice(ATTRIBUTES, 1, NOW))
        .get(0);
  }

  static List<HeldToken> complete(Issuer issuer, Holder holder, Issuer.Started offered) {
    try {
      Holder.Started blinded = holder.start(offered.offer(), NOW);
      return holder.finish(
          blinded.session(), issuer.finish(offered.session(), blinded.blinded(), NOW));
    } catch (IssuanceException e) {
      throw new AssertionError(e);
    }
  }
}

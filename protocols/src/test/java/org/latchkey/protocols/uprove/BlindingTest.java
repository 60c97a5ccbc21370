package org.latchkey.protocols.uprove;

import static org.latchkey.protocols.uprove.Sample.NOW;
import static org.latchkey.protocols.uprove.Sample.PUBLISHED;
import static org.latchkey.protocols.uprove.Sample.REQUEST;

import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.latchkey.protocols.Freshness;
import org.latchkey.protocols.internal.Json;

/** Works each random scalar out of what was made with it. */
class BlindingTest {
  private static final Suite SUITE = Suite.P256;

  private final Freshness fresh = new Freshness();

  private void check(String name, BigInteger scalar) {
    fresh.check(name, 256, scalar.mod(SUITE.q));
  }

  private static BigInteger scalar(String json, String member) throws Exception {
    return Wire.scalar(Wire.parse("value", json).get(member), SUITE);
  }

  @Test
  void keysAndDeviceProofsAreFresh() throws Exception {
    BigInteger xd = scalar(Sample.DEVICE.toJson(), "xd");
    for (int run = 0; run < 2; run++) {
      String proof = Sample.DEVICE.prove(PUBLISHED, Sample.NONCE).toJson();

      check("k", scalar(proof, "z").add(scalar(proof, "e").multiply(xd)));
      check("xd", scalar(DeviceKey.generate().toJson(), "xd"));
      check("y0", IssuerKey.generate(Sample.SCHEMA).y0);
    }
  }

  @Test
  void eachTokenOfABatchHasItsOwnBlindings() throws Exception {
    for (int run = 0; run < 2; run++) {
      Issuer.Started offered = Sample.offer(2);
      Holder.Started started = Sample.HOLDER.start(offered.offer(), NOW);
      List<BigInteger> w = offered.session().take(NOW);
      Json tokens = Wire.parse("session", started.session().toJson()).get("tokens");
      List<HolderSession.Unsigned> unsigned =
          tokens.list(token -> HolderSession.Unsigned.read(token, SUITE));

      for (int at = 0; at < 2; at++) {
        HolderSession.Unsigned token = unsigned.get(at);
        check("w", w.get(at));
        check("alpha", token.tokenKey().modInverse(SUITE.q));
        check("beta1", started.blinded().sigmaC.get(at).subtract(token.sigmaC()));
        check("beta2", token.beta2());
      }
    }
  }

  @Test
  void eachSecretOfAShowingHasItsOwnRandomiser() throws Exception {
    HeldToken held = Sample.TOKEN;
    Statement statement = REQUEST.statement(PUBLISHED);
    BigInteger xd = scalar(Sample.DEVICE.toJson(), "xd");
    for (int run = 0; run < 2; run++) {
      Proof proof = Sample.HOLDER.show(held, REQUEST, NOW).proof;
      BigInteger c = statement.challenge(PUBLISHED, held.token, proof.announced());

      check("w0", proof.r().get(0).subtract(c.multiply(held.tokenKey)));
      check("w1", proof.r().get(1).add(c.multiply(held.holding.content().x(1))));
      check("w3", proof.r().get(2).add(c.multiply(held.holding.content().x(3))));
      check("wd", proof.rd().orElseThrow().add(c.multiply(xd)));
    }
  }
}

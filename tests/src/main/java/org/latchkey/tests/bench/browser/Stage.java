package org.latchkey.tests.bench.browser;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.latchkey.tests.story.Browser;
import org.latchkey.tests.story.Json;
import org.latchkey.tests.story.Keycloak;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Service;
import org.latchkey.tests.story.Tab;

/** An issuer, a verifier with a shop, and a web wallet that holds a credential in both stacks. */
public final class Stage implements AutoCloseable {
  /** How many times slower the throttled browser is. */
  public static final int RATE = 4;

  private static final Duration KEY_LIMIT = Duration.ofMinutes(3);
  private static final Map<String, String> ALICE =
      Map.of(
          "given_name", "Alice",
          "family_name", "Example",
          "birthdate", "1969-07-20",
          "nationality", "CY");

  private final TimedWallet wallet = new TimedWallet();
  private final Samples calibration = new Samples();
  private final Service shop;

  public Stage(Keycloak keycloak) throws IOException {
    try {
      Realm issuer = keycloak.issuerFrom("idc");
      Realm verifier = keycloak.realmFrom("verifier");
      trust(verifier, issuer);
      shop = verifier.addService("shop");
      wallet.enrol(issuer.invite("alice", ALICE));
    } catch (IOException | RuntimeException e) {
      wallet.close();
      throw e;
    }
  }

  private static void trust(Realm verifier, Realm issuer) throws IOException {
    verifier
        .admin()
        .create(
            "components",
            Map.of(
                "name", "idc",
                "providerId", "latchkey-trusted-issuer",
                "providerType", "org.keycloak.keys.KeyProvider",
                "config", Map.of("url", List.of(issuer.url().toString()))));
    Instant deadline = Instant.now().plus(KEY_LIMIT);
    while (Json.list(verifier.admin().post("latchkey-proofs/issuers/refresh", "{}")).stream()
        .anyMatch(known -> known.get("types").isEmpty())) {
      if (Instant.now().isAfter(deadline)) {
        throw new IOException("The issuer made no keys in " + KEY_LIMIT.toMinutes() + " minutes");
      }
      LockSupport.parkNanos(Duration.ofSeconds(1).toNanos());
    }
  }

  /** In each round the showing and the calibration run once at each speed. */
  public Samples measure(Showing showing, int rounds) throws IOException {
    if (showing.start() == Showing.Start.PIN) {
      wallet.call("usePin");
    }
    // The first one fills the browser's caches, as an earlier visit would have.
    show(showing, 1);
    var samples = new Samples();
    for (int round = 0; round < rounds; round++) {
      samples.plain().add(show(showing, 1));
      samples.throttled().add(show(showing, RATE));
      calibration.plain().add(wallet.time("calibrate", 1));
      calibration.throttled().add(wallet.time("calibrate", RATE));
    }
    return samples;
  }

  /** A whole log-in, so that no time counts unless the verifier accepts the proof. */
  private double show(Showing showing, int rate) throws IOException {
    wallet.call("restock");
    Tab page = new Browser().open(shop.logIn(showing.scope()));
    wallet.call("open", page.link(), showing.stack());
    if (showing.start() == Showing.Start.RETRY) {
      wallet.call("endWorker");
    }
    double millis = wallet.time("prove", rate);
    if (!shop.redeem(page.goOn()).claims().has(showing.scope())) {
      throw new IOException("The shop's ID token lacks " + showing.scope());
    }
    return millis;
  }

  /** Of a fixed loop in a worker, from all rounds so far. */
  public Samples calibration() {
    return calibration;
  }

  public String browserVersion() {
    return wallet.version();
  }

  @Override
  public void close() {
    wallet.close();
  }
}

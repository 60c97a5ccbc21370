package org.latchkey.demo.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import org.latchkey.demo.internal.shop.Registration;
import org.latchkey.demo.internal.shop.Shop;
import org.latchkey.demo.internal.tour.Tour;
import org.latchkey.demo.internal.web.Site;

/** Starts the demo's parts in order, and stays for as long as Keycloak does. */
final class Demo {
  private static final Duration TIME_TO_START = Duration.ofMinutes(10);
  private static final Duration POLL_INTERVAL = Duration.ofMillis(100);

  private final Path checkout;
  private final Path distribution;
  private final Addresses addresses;
  private final Output output;
  private final Lifetime lifetime;

  Demo(Path checkout, Addresses addresses, Output output, Lifetime lifetime) {
    this.checkout = checkout;
    this.distribution = checkout.resolve("keycloak-dist/target/keycloak");
    this.addresses = addresses;
    this.output = output;
    this.lifetime = lifetime;
  }

  void run(Path folder) throws IOException, InterruptedException {
    Path sandbox = checkout.resolve(MobileOperator.PROVIDER_JAR);
    for (Path built : List.of(distribution, sandbox)) {
      if (!Files.exists(built)) {
        throw DemoFailure.unreadable(built + " is missing. ./latchkey demo builds it.");
      }
    }
    DataFolder data = lifetime.add(() -> DataFolder.claim(folder));
    Ports ports = addresses.ports();
    ports.requireFree();
    Secrets secrets = data.secrets();
    var welcome = new Welcome(checkout, Path.of("").toRealPath(), data.path, addresses);
    Site site =
        lifetime.add(() -> Site.listen(ports.siteAddress(), addresses.site(), output::note));

    var home = new KeycloakHome(data.keycloakHome(), distribution, sandbox);
    if (!home.isBuilt()) {
      build(home);
    }
    output.note(
        home.prepareDatabase()
            ? "Starting Keycloak and creating the realms and their keys..."
            : "Starting Keycloak...");
    KeycloakProcess keycloak =
        lifetime.add(() -> KeycloakProcess.start(home.path, addresses, secrets));
    var admin = new AdminApi(ports.keycloakUrl(), secrets.setUpSecret);
    List<Registration> registrations = setUpRealms(keycloak, admin, secrets);
    home.keepDatabase();
    site.open(
        new Tour(addresses.keycloak(), new Vouching(admin, output::note), InstantSource.system()),
        openShop(registrations, welcome));

    lifetime.add(() -> data.announce(addresses, secrets));
    output.result(
        Map.of(
            "url", ports.keycloakUrl().toString(),
            "tourUrl", addresses.tour().toString(),
            "shopUrl", addresses.shop().toString(),
            "data", data.path.toString()),
        welcome.text());
    throw keycloak.failure("Keycloak has stopped, with code " + keycloak.awaitExit() + ".");
  }

  /** The shop finds the realms as any service would, which also tries out a public address. */
  private Shop openShop(List<Registration> registrations, Welcome welcome) {
    try {
      return new Shop(addresses.site(), registrations, welcome.terminal());
    } catch (IOException e) {
      throw DemoFailure.refused(
          "unreachable",
          "%s must lead to port %d from this machine too, with a certificate that Java trusts. It gave: %s"
              .formatted(addresses.keycloak(), addresses.ports().keycloak(), e));
    }
  }

  private void build(KeycloakHome home) throws IOException, InterruptedException {
    output.note("Putting Latchkey into Keycloak (once for each new build)...");
    String fingerprint = home.install();
    try (KeycloakProcess build = lifetime.add(() -> KeycloakProcess.build(home.path))) {
      if (build.awaitExit() != 0) {
        throw build.failure("Keycloak could not take in the providers.");
      }
    }
    home.markBuilt(fingerprint);
  }

  private List<Registration> setUpRealms(KeycloakProcess keycloak, AdminApi admin, Secrets secrets)
      throws IOException, InterruptedException {
    Instant deadline = Instant.now().plus(TIME_TO_START);
    while (!admin.answers()) {
      if (!keycloak.isAlive() || Instant.now().isAfter(deadline)) {
        throw keycloak.failure("Keycloak did not start.");
      }
      Thread.sleep(POLL_INTERVAL.toMillis());
    }
    var realms = new Realms(admin, distribution.resolve("realms"), checkout, addresses);
    try {
      List<Registration> registrations = realms.setUp(secrets);
      realms.remarks().forEach(output::note);
      return registrations;
    } catch (IOException e) {
      throw keycloak.failure("Keycloak's realms could not be set up: " + e.getMessage() + ".");
    }
  }
}

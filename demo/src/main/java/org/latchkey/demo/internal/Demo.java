package org.latchkey.demo.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.latchkey.demo.internal.shop.Registration;
import org.latchkey.demo.internal.shop.Shop;

/** Starts the demo's parts in order, and stays for as long as Keycloak does. */
final class Demo {
  private static final Duration TIME_TO_START = Duration.ofMinutes(10);
  private static final Duration POLL_INTERVAL = Duration.ofMillis(100);

  private final Path checkout;
  private final Path distribution;
  private final Ports ports;
  private final Output output;
  private final Lifetime lifetime;

  Demo(Path checkout, Ports ports, Output output, Lifetime lifetime) {
    this.checkout = checkout;
    this.distribution = checkout.resolve("keycloak-dist/target/keycloak");
    this.ports = ports;
    this.output = output;
    this.lifetime = lifetime;
  }

  void run(Path folder) throws IOException, InterruptedException {
    if (!Files.isDirectory(distribution)) {
      throw DemoFailure.unreadable(distribution + " is missing. ./latchkey demo builds it.");
    }
    DataFolder data = lifetime.add(() -> DataFolder.claim(folder));
    ports.requireFree();
    Secrets secrets = data.secrets();
    var welcome = new Welcome(checkout, Path.of("").toRealPath(), data.path, ports);
    Shop shop = lifetime.add(() -> Shop.listen(ports.shopAddress(), ports.shopUrl(), output::note));

    var home = new KeycloakHome(data.keycloakHome(), distribution);
    if (!home.isBuilt()) {
      build(home);
    }
    output.note(
        home.prepareDatabase()
            ? "Starting Keycloak and creating the realms and their keys..."
            : "Starting Keycloak...");
    KeycloakProcess keycloak = lifetime.add(() -> KeycloakProcess.start(home.path, ports, secrets));
    shop.open(setUpRealms(keycloak, secrets), welcome.terminal());
    home.keepDatabase();

    lifetime.add(() -> data.announce(ports, secrets));
    output.result(
        Map.of(
            "url", ports.keycloakUrl().toString(),
            "shopUrl", ports.shopUrl().toString(),
            "data", data.path.toString()),
        welcome.text());
    throw keycloak.failure("Keycloak has stopped, with code " + keycloak.awaitExit() + ".");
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

  private List<Registration> setUpRealms(KeycloakProcess keycloak, Secrets secrets)
      throws IOException, InterruptedException {
    var admin = new AdminApi(ports.keycloakUrl(), secrets.setUpSecret);
    Instant deadline = Instant.now().plus(TIME_TO_START);
    while (!admin.answers()) {
      if (!keycloak.isAlive() || Instant.now().isAfter(deadline)) {
        throw keycloak.failure("Keycloak did not start.");
      }
      Thread.sleep(POLL_INTERVAL.toMillis());
    }
    var realms = new Realms(admin, distribution.resolve("realms"), ports);
    try {
      List<Registration> registrations = realms.setUp(secrets);
      realms.remarks().forEach(output::note);
      return registrations;
    } catch (IOException e) {
      throw keycloak.failure("Keycloak's realms could not be set up: " + e.getMessage() + ".");
    }
  }
}

package org.latchkey.tests.harness;

import dasniko.testcontainers.keycloak.KeycloakContainer;
import java.io.File;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.latchkey.tests.server.Checkout;
import org.latchkey.tests.server.Server;
import org.testcontainers.Testcontainers;

/** Keycloak's own image with Latchkey's providers, in development mode on H2. */
public final class DockerServer implements Server {
  private final KeycloakContainer container =
      new KeycloakContainer("quay.io/keycloak/keycloak:" + System.getProperty("keycloak.version"));

  DockerServer() {
    File bundle = Checkout.file("keycloak-dist/target/providers").toFile();
    var jars = new ArrayList<>(List.of(bundle.listFiles((folder, name) -> name.endsWith(".jar"))));
    Checkout.testProviders().forEach(jar -> jars.add(jar.toFile()));
    container
        .withProviderLibsFrom(jars)
        .withAdminUsername(ADMIN)
        .withAdminPassword(UUID.randomUUID().toString())
        .withEnv(MOVABLE_CLOCK)
        .withAccessToHost(true)
        .withStartupTimeout(Duration.ofMinutes(10))
        .start();
  }

  @Override
  public URI url() {
    return URI.create(container.getAuthServerUrl().replaceFirst("/$", ""));
  }

  @Override
  public String adminPassword() {
    return container.getAdminPassword();
  }

  @Override
  public String log() {
    return container.getLogs();
  }

  @Override
  public String hostFor(int port) {
    Testcontainers.exposeHostPorts(port);
    return "host.testcontainers.internal";
  }

  @Override
  public void close() {
    container.stop();
  }
}

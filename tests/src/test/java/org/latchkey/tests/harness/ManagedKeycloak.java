package org.latchkey.tests.harness;

import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import org.jboss.arquillian.container.spi.ConfigurationException;
import org.jboss.arquillian.container.spi.client.container.ContainerConfiguration;
import org.jboss.arquillian.container.spi.client.container.DeployableContainer;
import org.jboss.arquillian.container.spi.client.container.LifecycleException;
import org.jboss.arquillian.container.spi.client.protocol.ProtocolDescription;
import org.jboss.arquillian.container.spi.client.protocol.metadata.ProtocolMetaData;
import org.jboss.shrinkwrap.api.Archive;
import org.latchkey.tests.server.LocalServer;
import org.latchkey.tests.server.Server;
import org.latchkey.tests.server.StandingServer;
import org.latchkey.tests.story.Keycloak;

/** The suite's one Keycloak, which Arquillian starts before the first flow test. */
public final class ManagedKeycloak implements DeployableContainer<ManagedKeycloak.Configuration> {
  private static Keycloak running;

  private String backEnd;

  /** Filled from arquillian.xml. */
  public static final class Configuration implements ContainerConfiguration {
    private String server = "local";

    public void setServer(String server) {
      this.server = server;
    }

    @Override
    public void validate() {
      if (!server.matches("local|docker|standing")) {
        throw new ConfigurationException(
            "latchkey.server must be local, docker or standing, not " + server);
      }
    }
  }

  static Keycloak running() {
    return Objects.requireNonNull(running, "Keycloak did not start; the first failure says why");
  }

  @Override
  public Class<Configuration> getConfigurationClass() {
    return Configuration.class;
  }

  @Override
  public void setup(Configuration configuration) {
    backEnd = configuration.server;
  }

  @Override
  public void start() throws LifecycleException {
    try {
      Server server =
          switch (backEnd) {
            case "local" -> LocalServer.forFlowTests("suite");
            case "docker" -> new DockerServer();
            default -> StandingServer.join();
          };
      running = new Keycloak(server);
      // An interrupted run may have left a standing server in the future.
      running.setClockOffset(Duration.ZERO);
    } catch (IOException e) {
      throw new LifecycleException(e.getMessage(), e);
    }
  }

  @Override
  public void stop() throws LifecycleException {
    try {
      running().server().close();
    } catch (IOException e) {
      throw new LifecycleException(e.getMessage(), e);
    }
  }

  @Override
  public ProtocolDescription getDefaultProtocol() {
    return new ProtocolDescription("Local");
  }

  @Override
  public ProtocolMetaData deploy(Archive<?> archive) {
    throw new UnsupportedOperationException("Keycloak takes providers only before it starts");
  }

  @Override
  public void undeploy(Archive<?> archive) {}
}

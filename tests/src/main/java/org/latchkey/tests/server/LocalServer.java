package org.latchkey.tests.server;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** Keycloak as a child process: in production mode, on a free loopback port. */
public final class LocalServer implements Server {
  private static final String JAVA_OPTIONS =
      "-Xmx1g -XX:MetaspaceSize=256m -XX:+UseSerialGC -XX:+ExitOnOutOfMemoryError"
          + " -Dfile.encoding=UTF-8";

  /**
   * Ten times the usual thresholds. The full compiler then still gets to modPow, and no longer
   * spends a third of the server's CPU time on code that the tests hardly use.
   */
  private static final String ONLY_HOT_CODE =
      " -XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=6000"
          + " -XX:Tier4CompileThreshold=150000 -XX:Tier4BackEdgeThreshold=400000";

  /**
   * Trades peak speed for a quick start. Idemix suffers: only the full compiler has fast modPow.
   */
  public static final Map<String, String> QUICK_START =
      Map.of("JAVA_OPTS", JAVA_OPTIONS + " -XX:TieredStopAtLevel=1");

  private static final Duration START_LIMIT = Duration.ofMinutes(15);

  private final URI url = URI.create("http://localhost:" + Machine.freePort());
  private final String adminPassword = UUID.randomUUID().toString();
  private final Database database;
  private final Path log;
  private final Process process;

  private LocalServer(Path home, Database database, Map<String, String> settings)
      throws IOException {
    this.database = database;
    log = home.resolve("keycloak.log");
    var launcher = new ProcessBuilder("sh", home.resolve("bin/kc.sh").toString(), "start");
    Map<String, String> environment = launcher.environment();
    environment.keySet().removeIf(name -> name.startsWith("KC_") || name.startsWith("JAVA_OPTS"));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("KC_HOSTNAME", url.toString());
    environment.put("KC_HTTP_ENABLED", "true");
    environment.put("KC_HTTP_HOST", Machine.LOOPBACK);
    environment.put("KC_HTTP_PORT", String.valueOf(url.getPort()));
    environment.put("KC_HTTP_MANAGEMENT_HOST", Machine.LOOPBACK);
    environment.put("KC_HTTP_MANAGEMENT_PORT", String.valueOf(Machine.freePort()));
    environment.put("KC_CACHE", "local");
    environment.put("KC_BOOTSTRAP_ADMIN_USERNAME", ADMIN);
    environment.put("KC_BOOTSTRAP_ADMIN_PASSWORD", adminPassword);
    environment.putAll(database.settings());
    environment.putAll(settings);
    process = launcher.redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  /** Starts a copy of Latchkey's distribution the way flow tests need it. */
  public static LocalServer forFlowTests(String name) throws IOException {
    var settings = new HashMap<>(MOVABLE_CLOCK);
    settings.put("JAVA_OPTS", JAVA_OPTIONS + ONLY_HOT_CODE);
    return start(Installation.named(name), Database.best(), settings);
  }

  /**
   * Starts the Keycloak in {@code home} with these environment variables, and waits for it. The
   * database stops when it does.
   */
  public static LocalServer start(Path home, Database database, Map<String, String> settings)
      throws IOException {
    LocalServer server;
    try {
      server = new LocalServer(home, database, settings);
    } catch (IOException e) {
      database.close();
      throw e;
    }
    Runtime.getRuntime().addShutdownHook(new Thread(server::close));
    try {
      server.awaitReadiness();
      return server;
    } catch (IOException e) {
      server.close();
      throw e;
    }
  }

  @Override
  public URI url() {
    return url;
  }

  @Override
  public String adminPassword() {
    return adminPassword;
  }

  @Override
  public String log() {
    return Folders.read(log);
  }

  Path logFile() {
    return log;
  }

  /** The JVM: the launch script either became it or has it as its only child. */
  public ProcessHandle jvm() {
    return process.children().findFirst().orElse(process.toHandle());
  }

  /** Nothing of the run is kept, so there is no orderly shutdown to wait for. */
  @Override
  public synchronized void close() {
    if (process.isAlive()) {
      Stream.concat(process.descendants(), Stream.of(process.toHandle()))
          .toList()
          .forEach(ProcessHandle::destroyForcibly);
      process.onExit().join();
    }
    try {
      database.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void awaitReadiness() throws IOException {
    Instant deadline = Instant.now().plus(START_LIMIT);
    while (!answers()) {
      if (!process.isAlive() || Instant.now().isAfter(deadline)) {
        List<String> lines = log().lines().toList();
        String end = String.join("\n", lines.subList(Math.max(0, lines.size() - 20), lines.size()));
        throw new IOException("Keycloak did not start. The end of " + log + ":\n" + end);
      }
      try {
        Thread.sleep(500);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("Interrupted while Keycloak was starting");
      }
    }
  }

  private boolean answers() {
    try {
      var connection = (HttpURLConnection) url.resolve("/realms/master").toURL().openConnection();
      connection.setReadTimeout(30_000);
      return connection.getResponseCode() == HttpURLConnection.HTTP_OK;
    } catch (IOException notYet) {
      return false;
    }
  }
}

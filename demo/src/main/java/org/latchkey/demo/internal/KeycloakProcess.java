package org.latchkey.demo.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.Closeable;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Keycloak as a child process. It is started without {@code kc.sh}, which has the shell evaluate
 * its own path and so fails in a folder with an apostrophe.
 */
final class KeycloakProcess implements Closeable {
  private static final int SECONDS_TO_STOP = 20;
  private static final int ERRORS_SHOWN = 5;

  /** What {@code kc.sh} passes, with a collector that suits one user. */
  private static final List<String> JAVA_OPTIONS =
      List.of(
          "-Xms256m",
          "-Xmx768m",
          "-XX:MetaspaceSize=192m",
          "-XX:+UseSerialGC",
          "-XX:+ExitOnOutOfMemoryError",
          "--add-opens=java.base/java.lang=ALL-UNNAMED",
          "--add-opens=java.base/java.security=ALL-UNNAMED",
          "--add-opens=java.base/java.util=ALL-UNNAMED",
          "--add-opens=java.base/java.util.concurrent=ALL-UNNAMED",
          "--enable-native-access=ALL-UNNAMED",
          "-Dfile.encoding=UTF-8",
          "-Duser.language=en",
          "-Duser.country=US",
          "-Djava.util.concurrent.ForkJoinPool.common.threadFactory="
              + "io.quarkus.bootstrap.forkjoin.QuarkusForkJoinWorkerThreadFactory",
          "-Djava.util.logging.manager=org.jboss.logmanager.LogManager",
          "-Dpicocli.disable.closures=true",
          "-Dkc.home.dir=.",
          "-Djboss.server.config.dir=./conf");

  private final Process keycloak;
  private final Process watchdog;
  private final Path log;

  private KeycloakProcess(ProcessBuilder command, Path log) throws IOException {
    this.log = log;
    keycloak = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    // Its input ends when this process does, even by SIGKILL, and it then stops Keycloak.
    watchdog =
        new ProcessBuilder("/bin/sh", "-c", "read -r line; kill " + keycloak.pid())
            .redirectErrorStream(true)
            .redirectOutput(Redirect.DISCARD)
            .start();
  }

  /** Has Keycloak take in the providers, which is slow, so that every later start is not. */
  static KeycloakProcess build(Path home) throws IOException {
    ProcessBuilder command =
        command(home, List.of("-XX:TieredStopAtLevel=1"), "build", "--db=dev-file");
    return new KeycloakProcess(command, home.resolve("build.log"));
  }

  static KeycloakProcess start(Path home, Addresses addresses, Secrets secrets) throws IOException {
    ProcessBuilder command =
        command(
            home,
            List.of(),
            "start",
            "--optimized",
            "--cache=local",
            "--http-enabled=true",
            "--http-host=" + Ports.LOOPBACK,
            "--http-port=" + addresses.ports().keycloak(),
            "--hostname=" + addresses.keycloak(),
            "--spi-realm-restapi-extension--latchkey--wallet-frame-ancestors=" + addresses.site());
    if (addresses.arePublic()) {
      command.command().add("--hostname-admin=" + addresses.ports().keycloakUrl());
      // An approval names the address that asked, and limits count by it.
      command.command().add("--proxy-headers=xforwarded");
    }
    // Not as arguments, which every user of the machine can read.
    command.environment().put("KC_BOOTSTRAP_ADMIN_CLIENT_ID", AdminApi.CLIENT_ID);
    command.environment().put("KC_BOOTSTRAP_ADMIN_CLIENT_SECRET", secrets.setUpSecret);
    return new KeycloakProcess(command, home.resolve("keycloak.log"));
  }

  private static ProcessBuilder command(Path home, List<String> javaOptions, String... arguments) {
    List<String> line = new ArrayList<>();
    line.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    line.addAll(JAVA_OPTIONS);
    line.addAll(javaOptions);
    line.addAll(
        List.of("-cp", "lib/quarkus-run.jar", "io.quarkus.bootstrap.runner.QuarkusEntryPoint"));
    line.addAll(List.of(arguments));
    var command = new ProcessBuilder(line).directory(home.toFile());
    dropServerSettings(command.environment());
    return command;
  }

  /** Settings meant for the user's own Keycloak could point the demo at its database. */
  static void dropServerSettings(Map<String, String> environment) {
    environment.keySet().removeIf(name -> name.matches("(?i)(KC|KCRAW|KEYCLOAK|QUARKUS)_.*"));
  }

  boolean isAlive() {
    return keycloak.isAlive();
  }

  int awaitExit() throws InterruptedException {
    return keycloak.waitFor();
  }

  /** A failure that quotes the log's last errors, and says where the rest is. */
  DemoFailure failure(String what) throws IOException {
    List<String> errors =
        new String(Files.readAllBytes(log), UTF_8)
            .lines()
            .filter(line -> line.contains("ERROR"))
            .toList();
    String last =
        errors.stream()
            .skip(Math.max(0, errors.size() - ERRORS_SHOWN))
            .map(line -> "\n  " + line)
            .collect(joining());
    return DemoFailure.refused("keycloak_failed", "%s Its log is %s%s".formatted(what, log, last));
  }

  @Override
  public void close() {
    keycloak.destroy();
    try {
      if (!keycloak.waitFor(SECONDS_TO_STOP, TimeUnit.SECONDS)) {
        keycloak.destroyForcibly().waitFor();
      }
      watchdog.destroyForcibly().waitFor();
    } catch (InterruptedException e) {
      keycloak.destroyForcibly();
      Thread.currentThread().interrupt();
    }
  }
}

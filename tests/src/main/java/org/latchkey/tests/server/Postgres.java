package org.latchkey.tests.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;

/** A throw-away PostgreSQL server in a temporary folder, on loopback. */
public final class Postgres implements Database {
  private static final String USER = "keycloak";

  /** PostgreSQL refuses to run as root, which therefore borrows this account. */
  private static final String UNPRIVILEGED = "nobody";

  private final Path programs = programs().orElseThrow();
  private final Path folder = Files.createTempDirectory("latchkey-postgres");
  private final Path pidFile = folder.resolve("data/postmaster.pid");
  private final int port = Machine.freePort();
  private final String password = UUID.randomUUID().toString();

  private Postgres() throws IOException {}

  public static boolean isInstalled() {
    return programs().isPresent();
  }

  static Postgres start() throws IOException {
    var postgres = new Postgres();
    try {
      postgres.launch();
      return postgres;
    } catch (IOException e) {
      postgres.close();
      throw e;
    }
  }

  @Override
  public String name() {
    return "PostgreSQL";
  }

  @Override
  public Optional<ProcessHandle> process() throws IOException {
    return ProcessHandle.of(Long.parseLong(Files.readAllLines(pidFile).get(0)));
  }

  @Override
  public Map<String, String> settings() {
    return Map.of(
        "KC_DB",
        "postgres",
        "KC_DB_URL",
        "jdbc:postgresql://%s:%d/postgres".formatted(Machine.LOOPBACK, port),
        "KC_DB_USERNAME",
        USER,
        "KC_DB_PASSWORD",
        password);
  }

  @Override
  public void close() throws IOException {
    if (Files.exists(pidFile)) {
      run("pg_ctl", "stop", "--pgdata=data", "--mode=immediate");
    }
    Folders.delete(folder);
  }

  private void launch() throws IOException {
    Files.writeString(folder.resolve("password"), password);
    if (Machine.isRoot()) {
      var accounts = folder.getFileSystem().getUserPrincipalLookupService();
      for (Path path : Folders.contents(folder)) {
        Files.setOwner(path, accounts.lookupPrincipalByName(UNPRIVILEGED));
      }
    }
    run(
        "initdb",
        "--pgdata=data",
        "--username=" + USER,
        "--pwfile=password",
        "--auth=scram-sha-256",
        "--encoding=UTF8",
        "--no-locale",
        "--no-sync");
    String options =
        "-h %s -p %d -c unix_socket_directories= -c fsync=off".formatted(Machine.LOOPBACK, port);
    run("pg_ctl", "start", "--pgdata=data", "--log=log", "--timeout=300", "--options=" + options);
  }

  private void run(String program, String... arguments) throws IOException {
    var command = new ArrayList<String>();
    if (Machine.isRoot()) {
      String runuser = Machine.program("runuser").map(Path::toString).orElse("/sbin/runuser");
      command.addAll(List.of(runuser, "-u", UNPRIVILEGED, "--"));
    }
    command.add(programs.resolve(program).toString());
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException("PostgreSQL's " + program + " failed:\n" + output);
    }
  }

  /** Debian keeps the server's programs off the PATH, in a folder for each version. */
  private static Optional<Path> programs() {
    File[] versions =
        Objects.requireNonNullElse(new File("/usr/lib/postgresql").listFiles(), new File[0]);
    return Arrays.stream(versions)
        .map(version -> version.toPath().resolve("bin/initdb"))
        .filter(Files::isExecutable)
        .max(Comparator.naturalOrder())
        .or(() -> Machine.program("initdb"))
        .map(Path::getParent);
  }
}

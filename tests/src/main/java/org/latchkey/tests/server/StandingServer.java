package org.latchkey.tests.server;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** The checkout's server that stays up between test runs. {@code tests/dev} runs this class. */
public record StandingServer(URI url, String adminPassword, Path logFile) implements Server {
  /** Three lines: URL, admin password, log file. It is there while the server is usable. */
  private static final Path ADDRESS = Checkout.output("servers/standing.address");

  public static void main(String[] arguments) {
    try (var server = LocalServer.forFlowTests("standing")) {
      // A temporary file is readable by its owner alone.
      Path draft = Files.createTempFile(ADDRESS.getParent(), "standing", null);
      Files.write(
          draft,
          List.of(server.url().toString(), server.adminPassword(), server.logFile().toString()));
      Files.move(draft, ADDRESS, StandardCopyOption.ATOMIC_MOVE).toFile().deleteOnExit();
      server.jvm().onExit().join();
    } catch (IOException | IllegalStateException e) {
      System.err.println(e.getMessage());
      System.exit(1);
    }
  }

  public static Server join() throws IOException {
    if (!Files.exists(ADDRESS)) {
      throw new IOException("No standing server runs. Start one: tests/dev up");
    }
    List<String> lines = Files.readAllLines(ADDRESS);
    return new StandingServer(URI.create(lines.get(0)), lines.get(1), Path.of(lines.get(2)));
  }

  @Override
  public String log() {
    return Folders.read(logFile);
  }

  @Override
  public void close() {}
}

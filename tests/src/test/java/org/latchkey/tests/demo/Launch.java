package org.latchkey.tests.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** One call of the launcher, as a process. */
final class Launch implements AutoCloseable {
  static final Duration PATIENCE = Duration.ofMinutes(10);

  private final Process process;
  private final Path out;
  private final Path err;

  Launch(Path launcher, Path workingFolder, Map<String, String> environment, String... arguments)
      throws IOException {
    out = Files.createTempFile(workingFolder, "out", ".txt");
    err = Files.createTempFile(workingFolder, "err", ".txt");
    List<String> line = new ArrayList<>(List.of(launcher.toString()));
    line.addAll(List.of(arguments));
    var command = new ProcessBuilder(line).directory(workingFolder.toFile());
    command.environment().keySet().removeIf(name -> name.startsWith("LATCHKEY_"));
    command.environment().putAll(environment);
    process = command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    process.getOutputStream().close();
  }

  String out() throws IOException {
    return Files.readString(out);
  }

  String err() throws IOException {
    return Files.readString(err);
  }

  Launch awaitOutput(String text) throws IOException {
    await().atMost(PATIENCE).until(() -> !process.isAlive() || out().contains(text));
    assertThat(out()).as(err()).contains(text);
    return this;
  }

  int exitCode() throws InterruptedException {
    assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).as("ended").isTrue();
    return process.exitValue();
  }

  /** Waits for the end, and gives standard output. */
  String succeed() throws IOException, InterruptedException {
    assertThat(exitCode()).as(err()).isZero();
    return out();
  }

  List<ProcessHandle> children() {
    return process.descendants().toList();
  }

  /** Signals this process alone, not its children. */
  void signal(String name) throws IOException, InterruptedException {
    new ProcessBuilder("sh", "-c", "kill -s " + name + " " + process.pid()).start().waitFor();
  }

  @Override
  public void close() throws InterruptedException {
    process.destroy();
    exitCode();
  }
}

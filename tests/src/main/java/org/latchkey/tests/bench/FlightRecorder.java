package org.latchkey.tests.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Flight Recorder in another JVM, through {@code jcmd}. */
record FlightRecorder(ProcessHandle jvm) {
  /** Without these, a sample inside inlined code is charged to the wrong method. */
  static final String JVM_OPTIONS = "-XX:+UnlockDiagnosticVMOptions -XX:+DebugNonSafepoints";

  private static final String NAME = "name=latchkey";

  /** Makes the folder if need be. Ask before a long run, rather than fail after it. */
  static boolean canWriteTo(Path folder) {
    return (Files.isDirectory(folder) || folder.toFile().mkdirs()) && Files.isWritable(folder);
  }

  void start() throws IOException {
    jcmd(
        "Started recording",
        "JFR.start",
        NAME,
        "settings=profile",
        "jdk.ExecutionSample#period=1ms");
  }

  void stop(Path file) throws IOException {
    // jcmd has a quoting of its own, which a plain name needs no part of.
    Path draft = Files.createTempFile("latchkey", ".jfr");
    jcmd("Stopped recording", "JFR.stop", NAME, "filename=" + draft);
    Files.move(draft, file);
  }

  /** It exits with 0 even when the command fails, so its words decide. */
  private void jcmd(String success, String... arguments) throws IOException {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    var command = new ArrayList<>(List.of(jcmd, String.valueOf(jvm.pid())));
    command.addAll(List.of(arguments));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (!output.contains(success)) {
      throw new IOException("jcmd " + arguments[0] + " failed: " + output);
    }
  }
}

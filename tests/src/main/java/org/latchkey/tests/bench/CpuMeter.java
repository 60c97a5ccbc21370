package org.latchkey.tests.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;

/** Asks the operating system what the server and its database have spent so far. */
final class CpuMeter {
  /** A compiler thread that ended would take its account with it. */
  static final String JVM_OPTION = "-XX:-UseDynamicNumberOfCompilerThreads";

  private static final Path PROC = Path.of("/proc");

  /** Linux tells programs its times in hundredths of a second. */
  private static final int MILLIS_PER_TICK = 10;

  private final ProcessHandle server;
  private final Optional<ProcessHandle> database;

  CpuMeter(ProcessHandle server, Optional<ProcessHandle> database) {
    this.server = server;
    this.database = database;
  }

  /** Only Linux tells a thread's time, and that of a process's past children. */
  boolean seesCompiler() {
    return Files.isDirectory(folder(server).resolve("task"));
  }

  boolean seesDatabase() {
    return seesCompiler() && database.isPresent();
  }

  Cpu read() throws IOException {
    Duration total =
        server
            .info()
            .totalCpuDuration()
            .orElseThrow(() -> new IOException("The server's CPU time cannot be read."));
    return new Cpu(
        total.toMillis(),
        seesCompiler() ? compilerMillis() : 0,
        seesDatabase() ? familyMillis(database.orElseThrow()) : 0);
  }

  private long compilerMillis() throws IOException {
    try (Stream<Path> threads = Files.list(folder(server).resolve("task"))) {
      return threads
          .flatMap(thread -> Stat.of(thread).stream())
          .filter(stat -> stat.name().matches("C[12] Compiler.*"))
          .mapToLong(Stat::ownMillis)
          .sum();
    }
  }

  /** PostgreSQL has a process for each connection, and these come and go. */
  private static long familyMillis(ProcessHandle parent) {
    return Stream.concat(Stream.of(parent), parent.children())
        .flatMap(process -> Stat.of(folder(process)).stream())
        .mapToLong(stat -> stat.ownMillis() + stat.endedChildrenMillis())
        .sum();
  }

  private static Path folder(ProcessHandle process) {
    return PROC.resolve(String.valueOf(process.pid()));
  }

  /** Fields 2 and 14 to 17 of a {@code stat} file, as proc(5) numbers them. */
  record Stat(String name, long ownMillis, long endedChildrenMillis) {
    static Optional<Stat> of(Path folder) {
      try {
        return Optional.of(parse(Files.readString(folder.resolve("stat"), ISO_8859_1)));
      } catch (IOException justEnded) {
        return Optional.empty();
      }
    }

    static Stat parse(String line) {
      // The name may itself hold blanks and brackets.
      int nameEnd = line.lastIndexOf(')');
      String[] fromThird = line.substring(nameEnd + 2).split(" ", -1);
      return new Stat(
          line.substring(line.indexOf('(') + 1, nameEnd),
          millis(fromThird, 14) + millis(fromThird, 15),
          millis(fromThird, 16) + millis(fromThird, 17));
    }

    private static long millis(String[] fromThird, int field) {
      return Long.parseLong(fromThird[field - 3]) * MILLIS_PER_TICK;
    }
  }
}

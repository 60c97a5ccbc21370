package org.latchkey.demo.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** {@code latchkey demo}: its options, its exit code, and its end on a signal. */
@Command(
    name = "latchkey demo",
    description =
        "Starts the demo realms, a tour and a sample shop on localhost. Ctrl-C stops them.")
public final class DemoCommand {
  /** Ctrl-C reaches Keycloak too, which may end a moment before this process hears of it. */
  private static final Duration SIGNAL_LAG = Duration.ofMillis(200);

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "Keycloak's port; the tour and the shop take the next. Default: 8080.")
  int port = 8080;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Where the demo keeps its data. Default: $LATCHKEY_DATA, then .latchkey.")
  @Nullable Path data;

  @Option(
      names = "--keycloak-url",
      paramLabel = "URL",
      description = "The https address under which a proxy or tunnel serves Keycloak's port.")
  @Nullable String keycloakUrl;

  @Option(
      names = "--shop-url",
      paramLabel = "URL",
      description = "The same for the port of the tour and the shop.")
  @Nullable String shopUrl;

  @Option(names = "--json", description = "Print one JSON document when all is ready.")
  boolean json;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private DemoCommand() {}

  public static void main(String[] args) {
    Output output = Output.ofProcess(args);
    var lifetime = new Lifetime(output);
    // A signal is the demo's ordinary end, so it gives 0 unless something failed first.
    var exitCode = new AtomicInteger();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  lifetime.end();
                  Runtime.getRuntime().halt(exitCode.get());
                }));
    try {
      run(args, output, lifetime);
    } catch (Throwable cause) {
      if (!lifetime.endsWithin(SIGNAL_LAG)) {
        DemoFailure failure = explain(cause);
        exitCode.set(failure.exitCode);
        output.fail(failure);
      }
    }
    System.exit(exitCode.get());
  }

  private static void run(String[] args, Output output, Lifetime lifetime)
      throws IOException, InterruptedException {
    DemoCommand command = parse(args);
    if (command.help) {
      String usage = new CommandLine(command).getUsageMessage(CommandLine.Help.Ansi.OFF);
      output.result(Map.of("help", usage), usage.stripTrailing());
      return;
    }
    // The launcher says where the checkout is.
    Path checkout = Path.of(System.getProperty("latchkey.root", "")).toAbsolutePath();
    new Demo(checkout, command.addresses(), output, lifetime)
        .run(command.dataFolder(System.getenv()));
  }

  static DemoCommand parse(String... args) {
    var command = new DemoCommand();
    try {
      new CommandLine(command).setExpandAtFiles(false).parseArgs(args);
    } catch (ParameterException e) {
      throw DemoFailure.wrongCall(
          e.getMessage()
              + ". Usage: latchkey demo [--port N] [--data DIR] [--keycloak-url URL --shop-url URL]");
    }
    if (command.data != null && command.data.toString().isEmpty()) {
      throw DemoFailure.wrongCall("--data needs the name of a folder.");
    }
    return command;
  }

  Addresses addresses() {
    return Addresses.of(new Ports(port), keycloakUrl, shopUrl);
  }

  Path dataFolder(Map<String, String> environment) {
    if (data != null) {
      return data;
    }
    return Path.of(
        Optional.ofNullable(environment.get("LATCHKEY_DATA"))
            .filter(value -> !value.isEmpty())
            .orElse(DataFolder.DEFAULT_NAME));
  }

  private static DemoFailure explain(Throwable cause) {
    return cause instanceof DemoFailure failure
        ? failure
        : DemoFailure.refused("failed", "The demo could not go on: " + cause);
  }
}

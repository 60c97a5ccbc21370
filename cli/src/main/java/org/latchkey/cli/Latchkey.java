package org.latchkey.cli;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.latchkey.cli.behaviour.BehaviourCommand;
import org.latchkey.cli.inspect.InspectCommand;
import org.latchkey.cli.internal.Failure;
import org.latchkey.cli.internal.Invocation;
import org.latchkey.cli.internal.Keyboard;
import org.latchkey.cli.invite.InviteCommand;
import org.latchkey.cli.risk.RiskCommand;
import org.latchkey.cli.sandbox.SandboxCommand;
import org.latchkey.cli.wallet.WalletCommand;
import org.latchkey.wallet.WalletException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code latchkey} command. */
@Command(
    name = "latchkey",
    description = "Passwordless log-in for Keycloak.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      InviteCommand.class,
      WalletCommand.class,
      InspectCommand.class,
      BehaviourCommand.class,
      RiskCommand.class,
      SandboxCommand.class
    },
    footerHeading = "%nIn a checkout, ./latchkey also has:%n",
    footer = {
      "  demo     Start the demo realms and a sample shop on localhost.",
      "  test     Run every check and test.",
      "  bench    Run the benchmarks.",
      "",
      "Exit codes: 0 done, 1 refused or not valid, 2 wrong call or unreadable input."
    })
public final class Latchkey {
  private static final String JSON = "--json";

  // Declared for the parser and the help. A wrong call must answer in JSON too, so run() looks for
  // it before parsing.
  @Option(names = JSON, scope = ScopeType.INHERIT, description = "Print one JSON document.")
  boolean json;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Print the version.")
  boolean version;

  private Latchkey() {}

  public static void main(String[] args) {
    Keyboard keyboard = Keyboard.ofProcess();
    System.exit(run(List.of(args), System.getenv(), keyboard, System.out, System.err));
  }

  /**
   * Runs a command in this process, as if it had no terminal. All streams are UTF-8.
   *
   * @return the exit code
   */
  public static int run(
      List<String> args,
      Map<String, String> environment,
      InputStream in,
      OutputStream out,
      OutputStream err) {
    return run(args, environment, Keyboard.piped(in), out, err);
  }

  static int run(
      List<String> args,
      Map<String, String> environment,
      Keyboard keyboard,
      OutputStream out,
      OutputStream err) {
    boolean json = args.stream().takeWhile(arg -> !arg.equals("--")).anyMatch(JSON::equals);
    var invocation = new Invocation(json, environment, keyboard, out, err);
    try {
      args.forEach(arg -> Invocation.requireDecoded(arg, "An argument"));
      return execute(args, invocation);
    } catch (Failure failure) {
      return invocation.fail(failure);
    } catch (WalletException e) {
      return invocation.fail(Failure.of(e));
    } catch (ParameterException e) {
      return invocation.fail(wrongCall(e));
    } catch (RuntimeException e) {
      return invocation.fail(Failure.refused("internal_error", "Latchkey has a fault: " + e));
    }
  }

  private static int execute(List<String> args, Invocation invocation) {
    CommandLine root = new CommandLine(new Latchkey(), commandsFor(invocation));
    // A user's name may begin with @.
    root.setExpandAtFiles(false);
    ParseResult parsed = root.parseArgs(args.toArray(String[]::new));
    for (CommandLine command : parsed.asCommandLineList()) {
      if (command.isUsageHelpRequested()) {
        String usage = command.getUsageMessage(CommandLine.Help.Ansi.OFF);
        invocation.result(Map.of("help", usage), usage.lines().toList());
        return 0;
      }
    }
    if (parsed.isVersionHelpRequested()) {
      String version =
          Objects.requireNonNullElse(
              Latchkey.class.getPackage().getImplementationVersion(), "unpackaged");
      invocation.result(Map.of("version", version), List.of("latchkey " + version));
      return 0;
    }
    try {
      return new CommandLine.RunLast().execute(parsed);
    } catch (CommandLine.ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /** Hands the invocation to each command whose constructor takes it. */
  private static CommandLine.IFactory commandsFor(Invocation invocation) {
    return new CommandLine.IFactory() {
      @Override
      public <K> K create(Class<K> type) throws Exception {
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
          if (Arrays.equals(constructor.getParameterTypes(), new Class<?>[] {Invocation.class})) {
            constructor.setAccessible(true);
            return type.cast(constructor.newInstance(invocation));
          }
        }
        return CommandLine.defaultFactory().create(type);
      }
    };
  }

  private static Failure wrongCall(ParameterException e) {
    var advice = new StringWriter();
    var writer = new PrintWriter(advice);
    UnmatchedArgumentException.printSuggestions(e, writer);
    writer.print(e.getCommandLine().getUsageMessage(CommandLine.Help.Ansi.OFF));
    return Failure.wrongCall(String.valueOf(e.getMessage())).withAdvice(advice.toString());
  }
}

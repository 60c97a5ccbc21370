package org.latchkey.cli.risk;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.latchkey.cli.internal.Failure;
import org.latchkey.cli.internal.Invocation;
import org.latchkey.cli.internal.TextFile;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.risk.Assessment;
import org.latchkey.protocols.risk.Population;
import org.latchkey.protocols.risk.PopulationFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code latchkey risk}. */
@Command(
    name = "risk",
    description = "Count who shares some attributes, and what else these give away.")
public final class RiskCommand implements Runnable {
  private final Invocation invocation;

  @Option(
      names = "--population",
      required = true,
      paramLabel = "CSV",
      description = "A table with a header and one row for each person. It may be gzipped.")
  Path file = Path.of("");

  @Parameters(arity = "1..*", paramLabel = "NAME=VALUE", description = "A disclosed attribute.")
  List<String> arguments = new ArrayList<>();

  RiskCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public void run() {
    List<Map.Entry<String, String>> given = arguments.stream().map(RiskCommand::split).toList();
    Assessment assessment;
    try {
      Population population = read();
      assessment = population.assess(byAttribute(given, population));
    } catch (OutOfMemoryError e) {
      throw Failure.unreadable(
          file + " needs more memory than Java has. Give it more with JAVA_TOOL_OPTIONS=-Xmx4g.");
    }
    var report = new RiskReport(assessment);
    report.hints().forEach(invocation::note);
    invocation.result(report.document(), report.lines());
  }

  private Population read() {
    try (InputStream in = TextFile.open(file)) {
      if (Files.size(file) > PopulationFile.MAX_BYTES) {
        throw Failure.unreadable(
            String.format(
                Locale.ROOT,
                "%s is larger than the limit of %,d bytes.",
                file,
                PopulationFile.MAX_BYTES));
      }
      PopulationFile read = PopulationFile.read(in);
      read.notes().forEach(invocation::note);
      return read.population();
    } catch (FormatException e) {
      throw Failure.unreadable(file + ": " + e.problem());
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  private static Map.Entry<String, String> split(String argument) {
    String[] parts = argument.split("=", 2);
    if (parts.length < 2 || parts[0].isBlank()) {
      throw Failure.wrongCall("An attribute is given as NAME=VALUE, not \"" + argument + "\".");
    }
    return Map.entry(parts[0], parts[1]);
  }

  private Map<String, String> byAttribute(
      List<Map.Entry<String, String>> given, Population population) {
    Map<String, String> disclosed = new LinkedHashMap<>();
    for (Map.Entry<String, String> pair : given) {
      String name = pair.getKey();
      String attribute = population.attribute(name).orElseThrow(() -> unknown(name, population));
      if (disclosed.put(attribute, pair.getValue()) != null) {
        throw Failure.wrongCall("The attribute " + attribute + " is given twice.");
      }
    }
    return disclosed;
  }

  private Failure unknown(String name, Population population) {
    return Failure.wrongCall(
        "%s has no attribute %s. It has: %s."
            .formatted(file, name, String.join(", ", population.attributes())));
  }
}

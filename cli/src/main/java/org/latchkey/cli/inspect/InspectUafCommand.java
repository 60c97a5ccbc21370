package org.latchkey.cli.inspect;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.latchkey.cli.internal.Failure;
import org.latchkey.cli.internal.Invocation;
import org.latchkey.cli.internal.TextFile;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.uaf.Inspection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code latchkey inspect uaf}. */
@Command(
    name = "uaf",
    description = {
      "Print what FIDO UAF responses hold, and check their form, signatures and hashes.",
      "Trust in the authenticator, the challenge and the facet are not checked."
    },
    footer = {
      "",
      "A file holds a response, its one object, a lone assertion object, or a",
      "{\"uafResponse\": ...} envelope.",
      "Exit codes: 0 valid, 1 not valid, 2 wrong call or unreadable input."
    })
final class InspectUafCommand implements Callable<Integer> {
  private static final int MAX_FILE_BYTES = 1024 * 1024;

  private final Invocation invocation;
  private final ObjectNode contents = JsonNodeFactory.instance.objectNode();
  private final List<String> problems = new ArrayList<>();

  @Parameters(index = "0", paramLabel = "REGISTRATION", description = "A registration response.")
  @Nullable Path registration;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "AUTHENTICATION",
      description = "An authentication response by the key that it registers.")
  @Nullable Path authentication;

  InspectUafCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() {
    Inspection key =
        inspect("registration", Objects.requireNonNull(registration), Inspection::ofRegistration);
    if (authentication != null) {
      inspect("authentication", authentication, key::ofAuthentication);
    }
    boolean valid = problems.isEmpty();
    List<String> lines = new ArrayList<>(Outline.of(contents));
    lines.add("");
    lines.add(valid ? "Valid. Trust, challenge and facet were not checked." : "Not valid.");
    problems.forEach(contents.put("valid", valid).putArray("problems")::add);
    invocation.result(contents, lines);
    problems.forEach(invocation::note);
    return valid ? 0 : Failure.REFUSED;
  }

  private interface Inspector {
    Inspection inspect(String text) throws FormatException;
  }

  private Inspection inspect(String role, Path file, Inspector inspector) {
    try {
      Inspection inspection = inspector.inspect(TextFile.read(file, MAX_FILE_BYTES));
      contents.set(role, inspection.contents());
      inspection.problems().forEach(problem -> problems.add(file + ": " + problem + "."));
      return inspection;
    } catch (FormatException e) {
      throw Failure.unreadable(
          file + " cannot be read as a UAF " + role + ": " + e.problem() + ".");
    }
  }
}

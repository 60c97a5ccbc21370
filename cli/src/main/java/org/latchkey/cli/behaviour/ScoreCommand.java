package org.latchkey.cli.behaviour;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.latchkey.cli.internal.Failure;
import org.latchkey.cli.internal.Invocation;
import org.latchkey.cli.internal.TextFile;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.behaviour.OfflineScorer;
import org.latchkey.protocols.behaviour.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code latchkey behaviour score}. */
@Command(
    name = "score",
    description = {
      "Score each probe on its own, with the server's engine and default settings.",
      "Prints {\"score\": ..., \"verdict\": ...} for each, in order."
    },
    footer = {
      "",
      "A refused record is named on standard error and left out, and its probe is",
      "\"insufficient\". The run goes on.",
      "Exit codes: 0 done, 1 over a twentieth of a file's lines had a refused record,",
      "2 wrong call or unreadable input."
    })
final class ScoreCommand implements Callable<Integer> {
  private static final int MAX_LINE_LENGTH = 16 * 1024 * 1024;
  private static final int MAX_REFUSALS_NAMED = 20;

  /** Real data has a few odd rows. With more than this share, the file itself is wrong. */
  private static final double TOLERATED_SHARE = 0.05;

  private final Invocation invocation;
  private final OfflineScorer scorer = new OfflineScorer(Settings.defaults());
  private final ObjectNode document = JsonNodeFactory.instance.objectNode();
  private final ArrayNode results = document.putArray("results");

  @Parameters(
      index = "0",
      paramLabel = "ENROLMENT",
      description = "JSON Lines: behaviour records, each with its \"user\".")
  @Nullable Path enrolment;

  @Parameters(
      index = "1",
      paramLabel = "PROBES",
      description = "JSON Lines: {\"user\": claimed, \"records\": [...]}.")
  @Nullable Path probes;

  ScoreCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() {
    boolean enrolled = new Pass("enrolment", enrolment, scorer::enrol).run();
    boolean scored = new Pass("probes", probes, this::score).run();
    invocation.result(document, List.of());
    return enrolled && scored ? 0 : Failure.REFUSED;
  }

  private Optional<String> score(String line, long number) throws FormatException {
    OfflineScorer.Outcome outcome = scorer.score(line, number);
    ObjectNode result =
        results
            .objectNode()
            .put("score", outcome.score())
            .put("verdict", outcome.verdict().wireName());
    if (invocation.wantsJson()) {
      results.add(result);
    } else {
      invocation.result(result, List.of(result.toString()));
    }
    return outcome.refusal();
  }

  private interface LineReader {
    /** Gives the reason if a record on the line was refused. */
    Optional<String> read(String line, long number) throws FormatException;
  }

  /** One reading of one file. */
  private final class Pass {
    private final String role;
    private final Path file;
    private final LineReader reader;
    private long lines;
    private long refused;

    Pass(String role, @Nullable Path file, LineReader reader) {
      this.role = role;
      this.file = Objects.requireNonNull(file);
      this.reader = reader;
    }

    /** Whether few enough lines had a refused record. */
    boolean run() {
      TextFile.forEachLine(file, MAX_LINE_LENGTH, this::read);
      if (lines == 0) {
        throw Failure.unreadable(file + " is empty.");
      }
      document.putObject(role).put("lines", lines).put("refused", refused);
      if (refused > 0) {
        invocation.note(file + ": " + refused + " of " + lines + " lines had a refused record.");
      }
      return refused <= TOLERATED_SHARE * lines;
    }

    private void read(String line, long number) {
      lines++;
      try {
        Optional<String> refusal = reader.read(line, number);
        if (refusal.isPresent() && ++refused <= MAX_REFUSALS_NAMED) {
          invocation.note(file + ": " + refusal.get());
        }
      } catch (FormatException e) {
        throw Failure.unreadable(file + ": " + e.problem() + ".");
      }
    }
  }
}

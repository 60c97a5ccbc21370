package org.latchkey.cli.inspect;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.latchkey.cli.internal.Failure;
import org.latchkey.cli.internal.Invocation;
import org.latchkey.cli.internal.TextFile;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.passport.Inspection;
import org.latchkey.protocols.passport.TrustStore;
import org.latchkey.protocols.passport.Verdict;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code latchkey inspect passport}. */
@Command(
    name = "passport",
    description = {
      "Print an e-passport's chip files, and check their hashes, signature and expiry.",
      "Files cannot show that the chip is at hand: a copy passes too."
    },
    footer = {"", "Exit codes: 0 valid, 1 not valid, 2 wrong call or unreadable input."})
final class InspectPassportCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Option(
      names = "--trust",
      paramLabel = "FILE",
      description =
          "States' signing certificates (DER or PEM), or a master list. Without it, the signer is"
              + " not checked.")
  @Nullable Path trust;

  @Mixin TimeOption at = new TimeOption();

  @Parameters(paramLabel = "DIR", description = "A folder with EF_SOD.bin and DG<n>.bin files.")
  @Nullable Path folder;

  InspectPassportCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() {
    Instant time = at.time();
    Inspection inspection = inspect(Objects.requireNonNull(folder), time);
    List<Verdict.Refused> refusals = inspection.problems();
    List<String> problems = refusals.stream().map(refused -> refused.detail() + ".").toList();
    ObjectNode contents = inspection.contents().put("checkedAt", time.toString());

    List<String> lines = new ArrayList<>(Outline.of(contents));
    lines.add("");
    lines.add(conclusion(problems.isEmpty()));
    problems.forEach(contents.put("valid", problems.isEmpty()).putArray("problems")::add);
    if (!refusals.isEmpty()) {
      contents.put("reason", refusals.get(0).reason().name().toLowerCase(Locale.ROOT));
    }
    invocation.result(contents, lines);
    problems.forEach(invocation::note);
    return problems.isEmpty() ? 0 : Failure.REFUSED;
  }

  private String conclusion(boolean valid) {
    if (!valid) {
      return "Not valid. Do not rely on the values above.";
    }
    return trust == null
        ? "Valid, but the signer was not checked: anybody could have made these files. See --trust."
        : "Valid. Whether the files are a copy, or the passport was revoked, was not checked.";
  }

  private Inspection inspect(Path chip, Instant time) {
    try {
      return Inspection.of(
          ChipFolder.read(chip), Optional.ofNullable(trust).map(this::readTrust), time);
    } catch (FormatException e) {
      throw Failure.unreadable(chip + " cannot be read as a passport: " + e.problem() + ".");
    }
  }

  private TrustStore readTrust(Path file) {
    TrustStore store;
    try {
      store = TrustStore.read(textOrBinary(file));
    } catch (FormatException e) {
      throw Failure.unreadable(file + " cannot be used for --trust: " + e.problem() + ".");
    }
    invocation.note(
        "Certificates trusted: "
            + store.size()
            + (store.skipped() == 0 ? "." : "; left out as unusable: " + store.skipped() + "."));
    return store;
  }

  /** PEM comes in whatever encoding an editor chose. DER is never valid text. */
  private static Bytes textOrBinary(Path file) {
    byte[] bytes = TextFile.readBytes(file, TrustStore.MAX_FILE_BYTES);
    try {
      return Bytes.utf8(TextFile.decode(bytes, file.toString()));
    } catch (Failure notText) {
      return Bytes.copyOf(bytes);
    }
  }
}

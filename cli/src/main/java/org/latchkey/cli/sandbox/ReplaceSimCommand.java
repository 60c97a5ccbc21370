package org.latchkey.cli.sandbox;

import java.util.List;
import org.latchkey.cli.internal.Invocation;
import org.latchkey.wallet.internal.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code latchkey sandbox replace-sim}. */
@Command(name = "replace-sim", description = "Issue a new SIM for a number.")
final class ReplaceSimCommand implements Runnable {
  private final Invocation invocation;

  @Mixin Line line = new Line();

  @Option(names = "--lost", description = "Record that the old SIM was reported lost.")
  boolean lost;

  ReplaceSimCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public void run() {
    Json subscriber =
        line.change(Json.newObject().put("event", "replace-sim").put("lost", lost), invocation);
    String number = subscriber.text("number");
    invocation.note(
        number + " has a new SIM." + (lost ? " The old one is on record as lost." : ""));
    invocation.result(
        Json.newObject()
            .put("number", number)
            .put("simChangedAt", subscriber.text("simChangedAt"))
            .put("lost", subscriber.flag("lost")),
        List.of());
  }
}

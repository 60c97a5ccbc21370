package org.latchkey.cli.sandbox;

import java.util.List;
import org.latchkey.cli.internal.Failure;
import org.latchkey.cli.internal.Invocation;
import org.latchkey.wallet.internal.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code latchkey sandbox inbox}. */
@Command(name = "inbox", description = "Print the newest text message that a phone has had.")
final class InboxCommand implements Runnable {
  private final Invocation invocation;

  @Mixin Line line = new Line();

  InboxCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public void run() {
    Json subscriber = line.change(Json.newObject(), invocation);
    Json newest =
        subscriber.objects("inbox").stream()
            .findFirst()
            .orElseThrow(() -> Failure.refused("no_text", "This phone has had no text message."));
    invocation.result(
        Json.newObject().put("text", newest.text("text")).put("sentAt", newest.text("sentAt")),
        List.of(newest.text("text")));
  }
}

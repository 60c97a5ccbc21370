package org.latchkey.cli.sandbox;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.latchkey.cli.admin.Admin;
import org.latchkey.cli.internal.Failure;
import org.latchkey.cli.internal.Invocation;
import org.latchkey.wallet.internal.Json;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name a subscriber of the sandbox operator, and the call that reaches it. */
final class Line {
  private static final Admin.Route SUBSCRIBERS =
      new Admin.Route("mno", "sandbox-operator/subscribers", "sandbox operator", "settings");

  // A number that is typed with spaces and without quotes arrives in pieces.
  @Parameters(
      arity = "1..*",
      paramLabel = "PHONE",
      hideParamSyntax = true,
      description = "A phone number, such as +1 202 555 0142.")
  List<String> pieces = new ArrayList<>();

  @Option(
      names = "--server",
      paramLabel = "URL",
      description = "Keycloak's base URL, as for invite. Default: the demo.")
  @Nullable String server;

  /** Makes the change, which may be empty, and gives the subscriber's record. */
  Json change(ObjectNode change, Invocation invocation) {
    try {
      return Admin.find(Optional.ofNullable(server), invocation)
          .post(SUBSCRIBERS, change.put("number", String.join(" ", pieces)));
    } catch (Failure failure) {
      throw failure.code().equals("invalid_number")
          ? Failure.unreadable(failure.code(), String.valueOf(failure.getMessage()))
          : failure;
    }
  }
}

package org.latchkey.cli.invite;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.latchkey.cli.admin.Admin;
import org.latchkey.cli.internal.Failure;
import org.latchkey.cli.internal.Invocation;
import org.latchkey.cli.internal.Wording;
import org.latchkey.wallet.internal.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code latchkey invite}. */
@Command(
    name = "invite",
    description = "Print a one-time enrolment link for a user, who is created if absent.",
    footer = {
      "",
      "Without --server it talks to the demo in LATCHKEY_DATA, or else in .latchkey.",
      "With it, set LATCHKEY_ADMIN_TOKEN, or LATCHKEY_ADMIN_USER and",
      "LATCHKEY_ADMIN_PASSWORD for an admin of master, or answer the prompts."
    })
public final class InviteCommand implements Runnable {
  private final Invocation invocation;

  @Parameters(paramLabel = "USER", description = "The user's name.")
  String username = "";

  @Option(names = "--realm", required = true, paramLabel = "R", description = "The realm's name.")
  String realm = "";

  @Option(
      names = "--attribute",
      paramLabel = "NAME=VALUE",
      description = "An attribute to record as verified.")
  List<String> attributes = new ArrayList<>();

  @Option(
      names = "--lifespan",
      paramLabel = "SECONDS",
      description = "How long the link works. Default: as the realm says.")
  @Nullable Integer lifespan;

  @Option(names = "--server", paramLabel = "URL", description = "Keycloak's base URL.")
  @Nullable String server;

  InviteCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public void run() {
    ObjectNode request = request();
    var route = new Admin.Route(realm, "latchkey-uaf/invitations", "invitations", "users");
    Json reply = Admin.find(Optional.ofNullable(server), invocation).post(route, request);
    String link = reply.text("link");
    String invited = reply.text("username");
    long expiresIn = reply.count("expiresIn");
    ObjectNode document =
        Json.newObject()
            .put("link", link)
            .put("userId", reply.text("userId"))
            .put("username", invited)
            .put("expiresIn", expiresIn);
    if (reply.has("existed") && reply.flag("existed")) {
      invocation.note(
          "The account %s existed already. Whoever can enter it now will still be able to."
              .formatted(invited));
    }
    invocation.note(
        "This link works once, for %s. Whoever opens it first can log in as %s@%s."
            .formatted(Wording.of(Duration.ofSeconds(expiresIn)), invited, realm));
    invocation.result(document, List.of(link));
  }

  private ObjectNode request() {
    require(!username.isBlank(), "USER is empty.");
    require(!realm.matches("\\s*|\\.\\.?|.*/.*"), "--realm takes a realm's name, such as idc.");
    ObjectNode request = Json.newObject().put("username", username);
    ObjectNode values = request.putObject("attributes");
    for (String attribute : attributes) {
      int equals = attribute.indexOf('=');
      String name = attribute.substring(0, Math.max(equals, 0)).strip();
      require(!name.isEmpty(), "--attribute takes NAME=VALUE, not \"" + attribute + "\".");
      require(!values.has(name), "The attribute " + name + " is given twice.");
      values.put(name, attribute.substring(equals + 1));
    }
    if (lifespan != null) {
      require(lifespan > 0, "--lifespan takes a number of seconds above 0.");
      request.put("lifespanSeconds", lifespan);
    }
    return request;
  }

  private static void require(boolean condition, String sentence) {
    if (!condition) {
      throw Failure.wrongCall(sentence);
    }
  }
}

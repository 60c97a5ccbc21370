package org.latchkey.cli.admin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.latchkey.cli.internal.Failure;
import org.latchkey.cli.internal.Invocation;
import org.latchkey.wallet.internal.Json;
import org.latchkey.wallet.internal.ServerUrl;

/** A server, and the credentials that are meant for it. */
@FunctionalInterface
public interface Admin {
  /**
   * One of a realm's admin routes.
   *
   * @param serves what it is there for, such as "invitations"
   * @param manages what the admin must be allowed to manage, such as "users"
   */
  record Route(String realm, String path, String serves, String manages) {}

  Json post(Route route, ObjectNode body);

  static Admin find(Optional<String> server, Invocation invocation) {
    Path demoFile = DemoFile.location(invocation);
    if (server.isEmpty()) {
      return of(DemoFile.read(demoFile));
    }
    URI url = parse(server.get());
    Optional<String> token = invocation.variable("LATCHKEY_ADMIN_TOKEN");
    if (token.isPresent()) {
      return (route, body) -> new AdminApi(url).post(token.get(), route, body);
    }
    Optional<String> user = invocation.variable("LATCHKEY_ADMIN_USER");
    Optional<String> password = invocation.variable("LATCHKEY_ADMIN_PASSWORD");
    if (user.isEmpty() && password.isEmpty() && Files.exists(demoFile)) {
      DemoFile demo = DemoFile.read(demoFile);
      // The demo's password goes to the demo alone.
      if (demo.url().equals(url)) {
        return of(demo);
      }
    }
    return withPassword(
        url,
        user.or(() -> invocation.ask("Admin of master: ")).orElseThrow(Admin::noCredentials),
        password
            .or(() -> invocation.askSecret("Password: ").map(String::new))
            .orElseThrow(Admin::noCredentials));
  }

  private static Admin of(DemoFile demo) {
    return withPassword(demo.url(), demo.adminUser(), demo.adminPassword());
  }

  private static Admin withPassword(URI url, String user, String password) {
    var api = new AdminApi(url);
    return (route, body) -> api.inSession(user, password, token -> api.post(token, route, body));
  }

  private static URI parse(String server) {
    try {
      return ServerUrl.parse(server.strip());
    } catch (IllegalArgumentException e) {
      throw Failure.wrongCall("--server " + e.getMessage() + ".");
    }
  }

  private static Failure noCredentials() {
    return Failure.wrongCall(
        "--server needs an admin. Set LATCHKEY_ADMIN_USER and LATCHKEY_ADMIN_PASSWORD, or"
            + " LATCHKEY_ADMIN_TOKEN, or run it in a terminal.");
  }
}

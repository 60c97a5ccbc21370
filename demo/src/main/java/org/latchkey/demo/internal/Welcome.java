package org.latchkey.demo.internal;

import java.nio.file.Path;
import org.latchkey.demo.internal.shop.Terminal;

/** Tells a newcomer where to go first, with commands that work from where they stand. */
record Welcome(Path checkout, Path workingFolder, Path data, Addresses addresses) {
  private static final String EXPOSURE =
      """

      Whoever reaches the public addresses can sign up and use the counter. Have the proxy
      refuse /admin and /realms/master: docs/demo.md says how.
      """;

  Terminal terminal() {
    String launcher =
        checkout.equals(workingFolder) ? "./latchkey" : quoted(checkout.resolve("latchkey"));
    boolean usualFolder = data.equals(workingFolder.resolve(DataFolder.DEFAULT_NAME));
    String dataSetting = usualFolder ? "" : "LATCHKEY_DATA=" + quoted(data) + " ";
    return new Terminal(launcher, dataSetting + launcher);
  }

  String text() {
    return """
        Latchkey is ready

          Begin with the tour: %s
          It needs no phone: the wallet runs in your browser, beside the shop.

          Admin console:  %s/admin/ (user and password in %s)
          Invite a user:  %s invite alice --realm idc
        %s
        Ctrl-C stops the demo. Its data stays for the next start."""
        .formatted(
            addresses.tour(),
            addresses.ports().keycloakUrl(),
            data.resolve("demo.json"),
            terminal().adminLauncher(),
            addresses.arePublic() ? EXPOSURE : "");
  }

  private static String quoted(Path path) {
    String text = path.toString();
    return text.matches("[\\w./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}

package org.latchkey.demo.internal;

import java.nio.file.Path;
import org.latchkey.demo.internal.shop.Terminal;

/** Tells a newcomer where to go first, with commands that work from where they stand. */
record Welcome(Path checkout, Path workingFolder, Path data, Ports ports) {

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

          1. Open the shop, and choose "Sign up": %s
          2. Copy the link under the QR code. In a second terminal, which plays your phone, run:
               %s wallet open 'LINK'

          Admin console:  %s/admin/ (user and password in %s)
          Invite a user:  %s invite alice --realm idc

        Ctrl-C stops the demo. Its data stays for the next start."""
        .formatted(
            ports.shopUrl(),
            terminal().launcher(),
            ports.keycloakUrl(),
            data.resolve("demo.json"),
            terminal().adminLauncher());
  }

  private static String quoted(Path path) {
    String text = path.toString();
    return text.matches("[\\w./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}

package org.latchkey.demo.internal;

import java.nio.file.Path;

/** Tells a newcomer where to go first, with commands that work from where they stand. */
record Welcome(Path checkout, Path workingFolder, Path data, Ports ports) {

  String launcher() {
    return checkout.equals(workingFolder) ? "./latchkey" : quoted(checkout.resolve("latchkey"));
  }

  String text() {
    boolean usualFolder = data.equals(workingFolder.resolve(DataFolder.DEFAULT_NAME));
    String dataSetting = usualFolder ? "" : "LATCHKEY_DATA=" + quoted(data) + " ";
    return """
        Latchkey is ready

          1. Open the shop, and choose "Sign up": %s
          2. Copy the link under the QR code. In a second terminal, which plays your phone, run:
               %s wallet open 'LINK'

          Admin console:  %s/admin/ (user and password in %s)
          Invite a user:  %s%s invite alice --realm idc

        Ctrl-C stops the demo. Its data stays for the next start."""
        .formatted(
            ports.shopUrl(),
            launcher(),
            ports.keycloakUrl(),
            data.resolve("demo.json"),
            dataSetting,
            launcher());
  }

  private static String quoted(Path path) {
    String text = path.toString();
    return text.matches("[\\w./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}

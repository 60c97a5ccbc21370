package org.latchkey.tests.demo;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.latchkey.tests.server.Checkout;
import org.latchkey.tests.server.Folders;
import org.latchkey.tests.story.Json;
import org.openqa.selenium.OutputType;

/** Starts a new demo, signs up on the tour, and photographs the log-in. See tests/screenshot. */
final class ReadmePicture {
  /** Wide enough for the log-in page to lead with its QR code, as on a desktop. */
  private static final Map<String, Object> WINDOW =
      Map.of("width", 1440, "height", 860, "deviceScaleFactor", 1, "mobile", false);

  private ReadmePicture() {}

  /** Passes its arguments to {@code latchkey demo}. */
  public static void main(String[] options) throws Exception {
    Path folder = Files.createTempDirectory("latchkey-screenshot");
    String[] call =
        Stream.concat(Stream.of("demo", "--json"), Stream.of(options)).toArray(String[]::new);
    try (var demo =
        new Launch(Checkout.file("latchkey"), folder, Map.of("LATCHKEY_BUILT", "true"), call)) {
      String tour = Json.of(demo.awaitOutput("tourUrl").out()).required("tourUrl").asText();
      Path picture = Checkout.file("docs").resolve("log-in.png");
      Files.write(picture, photograph(URI.create(tour)));
      System.out.println(picture);
    } finally {
      Folders.delete(folder);
    }
  }

  private static byte[] photograph(URI tour) {
    try (var stage = new Stage(tour)) {
      stage.page().driver().executeCdpCommand("Emulation.setDeviceMetricsOverride", WINDOW);
      stage.signUp("alice");
      stage.next().askToLogIn();
      return stage.page().driver().getScreenshotAs(OutputType.BYTES);
    }
  }
}

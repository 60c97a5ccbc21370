package org.latchkey.cli.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.latchkey.cli.internal.Failure;
import org.latchkey.cli.internal.Invocation;
import org.latchkey.cli.internal.TextFile;
import org.latchkey.wallet.internal.Json;
import org.latchkey.wallet.internal.ServerUrl;

/** What a running demo says of itself in {@code demo.json}. */
record DemoFile(URI url, String adminUser, String adminPassword) {
  private static final int MAX_BYTES = 64 << 10;

  static Path location(Invocation invocation) {
    return invocation
        .pathVariable("LATCHKEY_DATA")
        .orElse(Path.of(".latchkey"))
        .resolve("demo.json");
  }

  static DemoFile read(Path file) {
    if (Files.notExists(file)) {
      throw Failure.unreadable(
          "There is no " + file + ". Run ./latchkey demo, set LATCHKEY_DATA, or give --server.");
    }
    Json json = Json.parse(TextFile.read(file, MAX_BYTES).getBytes(UTF_8), why -> bad(file, why));
    try {
      return new DemoFile(
          ServerUrl.parse(json.text("url")), json.text("adminUser"), json.text("adminPassword"));
    } catch (IllegalArgumentException e) {
      throw bad(file, "its url " + e.getMessage());
    }
  }

  private static Failure bad(Path file, String why) {
    return Failure.unreadable(file + " cannot be used: " + why + ".");
  }

  @Override
  public String toString() {
    return "DemoFile[" + url + "]";
  }
}

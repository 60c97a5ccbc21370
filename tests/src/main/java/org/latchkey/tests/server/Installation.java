package org.latchkey.tests.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;

/** A private copy of Latchkey's distribution, with the test-only providers added. */
public final class Installation {
  private Installation() {}

  /**
   * Returns the copy of that name, without data. An earlier copy is kept while it is current, which
   * spares Keycloak its slow build step.
   */
  public static Path named(String name) throws IOException {
    Path home = Checkout.output("servers").resolve(name);
    Path stamp = home.resolve("copied-from.txt");
    List<String> checksums = checksums();
    if (!Files.exists(stamp) || !Files.readAllLines(stamp).equals(checksums)) {
      Folders.delete(home);
      Folders.copy(Checkout.distribution(), home);
      for (Path jar : Checkout.testProviders()) {
        Files.copy(jar, home.resolve("providers").resolve(jar.getFileName()));
      }
      Files.write(stamp, checksums);
    }
    Folders.delete(home.resolve("data"));
    return home;
  }

  private static List<String> checksums() throws IOException {
    var files = new ArrayList<>(Checkout.testProviders());
    for (String part : List.of("version.txt", "conf", "providers", "themes")) {
      files.addAll(Folders.contents(Checkout.distribution().resolve(part)));
    }
    var checksums = new ArrayList<String>();
    for (Path file : files.stream().filter(Files::isRegularFile).toList()) {
      var checksum = new CRC32();
      checksum.update(Files.readAllBytes(file));
      checksums.add("%08x %s".formatted(checksum.getValue(), file.getFileName()));
    }
    return checksums;
  }
}

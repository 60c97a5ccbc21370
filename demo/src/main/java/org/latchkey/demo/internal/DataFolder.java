package org.latchkey.demo.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;

/** DIR, held by one demo at a time. Its {@code demo.json} exists only while all is usable. */
final class DataFolder implements Closeable {
  static final String DEFAULT_NAME = ".latchkey";

  final Path path;
  private final FileChannel lock;

  private DataFolder(Path path, FileChannel lock) {
    this.path = path;
    this.lock = lock;
  }

  static DataFolder claim(Path folder) throws IOException {
    FileChannel lock;
    try {
      lock =
          FileChannel.open(PrivateFiles.createFolder(folder).resolve("demo.lock"), CREATE, WRITE);
    } catch (FileSystemException e) {
      throw DemoFailure.unreadable(
          "The demo cannot keep its data in %s: %s.".formatted(folder, reason(e)));
    }
    if (lock.tryLock() == null) {
      lock.close();
      throw DemoFailure.refused(
          "data_in_use",
          "Another demo is using %s. Stop it, or choose another folder with --data."
              .formatted(folder));
    }
    var claimed = new DataFolder(folder.toRealPath(), lock);
    // A demo that was killed leaves its own behind.
    claimed.withdraw();
    return claimed;
  }

  private static String reason(FileSystemException e) {
    if (e instanceof FileAlreadyExistsException) {
      return "it is not a folder";
    }
    return e instanceof AccessDeniedException ? "permission denied" : String.valueOf(e.getReason());
  }

  Path keycloakHome() {
    return path.resolve("keycloak");
  }

  Path announcement() {
    return path.resolve("demo.json");
  }

  /** Generates them in a new folder. Without them, a Keycloak found here is not ours to replace. */
  Secrets secrets() throws IOException {
    Path file = path.resolve("demo-secrets.json");
    if (Files.exists(file)) {
      return Secrets.read(file);
    }
    if (Files.exists(keycloakHome(), NOFOLLOW_LINKS)) {
      throw DemoFailure.unreadable(
          "%s exists, but %s does not. Restore that file, or choose another folder with --data."
              .formatted(keycloakHome(), file.getFileName()));
    }
    Secrets secrets = Secrets.generate();
    secrets.write(file);
    return secrets;
  }

  /** Writes {@code demo.json}; closing the result takes it away again. */
  Closeable announce(Addresses addresses, Secrets secrets) throws IOException {
    JsonNode content =
        JsonNodeFactory.instance
            .objectNode()
            .put("version", 1)
            .put("url", addresses.ports().keycloakUrl().toString())
            .put("tourUrl", addresses.tour().toString())
            .put("shopUrl", addresses.shop().toString())
            .put("adminUser", Realms.ADMIN_USER)
            .put("adminPassword", secrets.adminPassword);
    PrivateFiles.write(announcement(), content.toPrettyString() + "\n");
    return this::withdraw;
  }

  private void withdraw() throws IOException {
    Files.deleteIfExists(announcement());
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}

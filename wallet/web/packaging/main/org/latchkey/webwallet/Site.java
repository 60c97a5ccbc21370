package org.latchkey.webwallet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The files that a browser gets: the sources, the design, the libraries, and a list of them. */
public final class Site {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Map<String, byte[]> files = new TreeMap<>();

  private Site() {}

  /** Takes the checkout, and the folder to fill. */
  public static void main(String[] arguments) throws IOException {
    Path checkout = Path.of(arguments[0]);
    Path wallet = checkout.resolve("wallet/web");
    var site = new Site();
    site.add("", wallet.resolve("src"));
    site.add("design/", checkout.resolve("idc-realm-theme/src/main/design"));
    site.files.put("LICENSE.txt", Files.readAllBytes(checkout.resolve("LICENSE")));
    site.link(wallet.resolve("libraries"), checkout.resolve("package-lock.json"));
    site.list(site.stampVersion());
    // For the host, so not in the list.
    site.add("", wallet.resolve("hosting"));
    site.write(Path.of(arguments[1]));
  }

  private void add(String prefix, Path folder) throws IOException {
    try (var found = Files.walk(folder)) {
      for (Path file : found.filter(Files::isRegularFile).toList()) {
        String name = file.getFileName().toString();
        // What editors and file managers leave behind.
        if (!name.startsWith(".") && !name.endsWith("~")) {
          String path = folder.relativize(file).toString().replace(File.separatorChar, '/');
          files.put(prefix + path, Files.readAllBytes(file));
        }
      }
    }
  }

  private void link(Path archives, Path lockFile) throws IOException {
    var libraries = new Libraries(archives, JSON.readTree(lockFile.toFile()), files);
    for (String path : List.copyOf(files.keySet())) {
      if (path.startsWith(Libraries.FOLDER)) {
        libraries.link(path, content(path));
      }
    }
  }

  /** The version follows from the content, so that no change can keep the old one. */
  private String stampVersion() throws IOException {
    String version = Integrity.of(256, JSON.writeValueAsBytes(digests()));
    String module = new String(content("version.js"), UTF_8);
    files.put("version.js", module.replace("UNPACKED", version).getBytes(UTF_8));
    return version;
  }

  private void list(String version) throws IOException {
    ObjectNode list = JSON.createObjectNode().put("format", 1).put("version", version);
    files.put("files.json", JSON.writeValueAsBytes(list.set("files", digests())));
  }

  private ObjectNode digests() {
    ObjectNode digests = JSON.createObjectNode();
    files.forEach((path, content) -> digests.put(path, Integrity.of(256, content)));
    return digests;
  }

  private byte[] content(String path) {
    return Objects.requireNonNull(files.get(path), path);
  }

  private void write(Path folder) throws IOException {
    for (var file : files.entrySet()) {
      Path target = folder.resolve(file.getKey());
      Files.createDirectories(target.getParent());
      Files.write(target, file.getValue());
    }
  }
}

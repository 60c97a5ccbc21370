package org.latchkey.webwallet;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;

/** An npm package as it was published, and as the lock file pins it for the tests under Node. */
final class Archive {
  private final String name;
  private final Map<String, byte[]> files = new TreeMap<>();

  Archive(String name, Path folder, JsonNode lockFile) throws IOException {
    this.name = name;
    JsonNode pinned = lockFile.path("packages").path("node_modules/" + name);
    if (pinned.isMissingNode()) {
      throw new IOException("package-lock.json has no package " + name);
    }
    // The name that `npm pack` gives it.
    String stem = name.replace("@", "").replace('/', '-');
    Path file = folder.resolve(stem + "-" + pinned.path("version").asText() + ".tgz");
    byte[] packed = Files.readAllBytes(file);
    if (!Integrity.of(512, packed).equals(pinned.path("integrity").asText())) {
      throw new IOException(file + " does not have the SHA-512 that package-lock.json gives");
    }
    try (var tar =
        new TarArchiveInputStream(new GZIPInputStream(new ByteArrayInputStream(packed)))) {
      for (var entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        files.put(entry.getName().replaceFirst("^package/", ""), tar.readAllBytes());
      }
    }
  }

  byte[] read(String path) throws IOException {
    byte[] content = files.get(path);
    if (content == null) {
      throw new IOException(name + " has no file " + path);
    }
    return content;
  }

  List<String> licences() {
    return files.keySet().stream().filter(path -> path.startsWith("LICENSE")).toList();
  }
}

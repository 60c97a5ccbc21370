package org.latchkey.login.handoff;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.keycloak.util.JsonSerialization;

/** What latchkey-web-wallet.jar lists, read once. No request's path ever reaches a class loader. */
final class WalletFiles {
  private static final String FOLDER = "latchkey-wallet/";
  private static final String LIST = "files.json";
  private static final Pattern HEADER = Pattern.compile("(?m)^ +([\\w-]+): (.+)$");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "txt", "text/plain; charset=utf-8",
          "json", "application/json",
          "webmanifest", "application/manifest+json",
          "svg", "image/svg+xml",
          "png", "image/png");

  private final Map<String, File> files = new HashMap<>();
  private final String headers;

  private WalletFiles(ClassLoader jar) throws IOException {
    byte[] listed = read(jar, LIST);
    var list = JsonSerialization.mapper.readTree(listed);
    files.put(LIST, new File(LIST, listed, list.required("version").asText()));
    for (var entry : list.required("files").properties()) {
      String path = entry.getKey();
      files.put(path, new File(path, read(jar, path), entry.getValue().asText()));
    }
    headers = new String(read(jar, "_headers"), UTF_8);
  }

  /** Empty if the JAR is not installed. */
  static Optional<WalletFiles> in(ClassLoader loader) {
    try {
      return loader.getResource(FOLDER + LIST) == null
          ? Optional.empty()
          : Optional.of(new WalletFiles(loader));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Optional<File> get(String path) {
    return Optional.ofNullable(files.get(path.isEmpty() ? "index.html" : path));
  }

  /** Those that the wallet ships for static hosts, so that it has one policy wherever it stands. */
  Map<String, String> headers(List<String> frameAncestors) {
    String allowed = frameAncestors.isEmpty() ? "'none'" : String.join(" ", frameAncestors);
    var all = new LinkedHashMap<String, String>();
    HEADER
        .matcher(headers.replace("frame-ancestors 'none'", "frame-ancestors " + allowed))
        .results()
        .forEach(header -> all.put(header.group(1), header.group(2)));
    return all;
  }

  private static byte[] read(ClassLoader jar, String path) throws IOException {
    try (InputStream content = jar.getResourceAsStream(FOLDER + path)) {
      if (content == null) {
        throw new IOException("latchkey-web-wallet.jar lacks " + path);
      }
      return content.readAllBytes();
    }
  }

  /** One file, ready to send. */
  static final class File {
    final String type;
    final String digest;
    final byte[] plain;
    final byte[] gzipped;

    private File(String path, byte[] plain, String digest) throws IOException {
      String known = TYPES.get(path.substring(path.lastIndexOf('.') + 1));
      if (known == null) {
        throw new IOException("The web wallet's " + path + " has no known media type");
      }
      var packed = new ByteArrayOutputStream();
      try (var gzip = new GZIPOutputStream(packed)) {
        gzip.write(plain);
      }
      this.type = known;
      this.digest = digest;
      this.plain = plain;
      this.gzipped = packed.toByteArray();
    }
  }
}

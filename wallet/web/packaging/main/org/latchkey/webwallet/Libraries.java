package org.latchkey.webwallet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Follows imports into the npm archives, and adds the files that they reach to the site. Import
 * maps do not apply in workers, so a package's name becomes a relative path. Nothing else changes.
 */
final class Libraries {
  static final String FOLDER = "libraries/";

  /** At the start of a line, which leaves out the examples in comments. */
  private static final Pattern IMPORT =
      Pattern.compile("(?m)^((?:(?:import|export)\\b[^;'\"=(/]*\\bfrom|import) ['\"])([^'\"]+)");

  private static final Pattern IN_PACKAGE = Pattern.compile("((?:@[^/]+/)?[^/]+)/(.+)");

  private final Path folder;
  private final JsonNode lockFile;
  private final Map<String, byte[]> site;
  private final Map<String, Archive> archives = new HashMap<>();

  Libraries(Path folder, JsonNode lockFile, Map<String, byte[]> site) {
    this.folder = folder;
    this.lockFile = lockFile;
    this.site = site;
  }

  /** Puts a module at that path of the site, with all that it imports. */
  void link(String path, byte[] module) throws IOException {
    site.put(path, module);
    var linked = new StringBuilder();
    Matcher statement = IMPORT.matcher(new String(module, UTF_8));
    while (statement.find()) {
      String specifier = relative(path, statement.group(2));
      statement.appendReplacement(linked, "$1" + Matcher.quoteReplacement(specifier));
      String target = URI.create(path).resolve(specifier).getPath();
      if (!site.containsKey(target)) {
        unpack(target);
      }
    }
    site.put(path, statement.appendTail(linked).toString().getBytes(UTF_8));
  }

  private static String relative(String from, String specifier) {
    if (specifier.startsWith(".")) {
      return specifier;
    }
    int depth = from.split("/", -1).length - 2;
    return (depth == 0 ? "./" : "../".repeat(depth))
        + (specifier.endsWith(".js") ? specifier : specifier + "/index.js");
  }

  private void unpack(String path) throws IOException {
    Matcher place = IN_PACKAGE.matcher(path.replaceFirst("^" + FOLDER, ""));
    if (!path.startsWith(FOLDER) || !place.matches()) {
      throw new IOException("A library imports " + path + ", which is in no package");
    }
    link(path, archive(place.group(1)).read(place.group(2)));
  }

  private Archive archive(String name) throws IOException {
    Archive archive = archives.get(name);
    if (archive == null) {
      archive = new Archive(name, folder, lockFile);
      archives.put(name, archive);
      for (String licence : archive.licences()) {
        site.put(FOLDER + name + "/" + licence + ".txt", archive.read(licence));
      }
    }
    return archive;
  }
}

package org.latchkey.demo.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A demo's own copy of the distribution, so that a rebuild in the checkout cannot disturb it. The
 * program is replaced when the distribution changes; the database in {@code data} stays.
 */
final class KeycloakHome {
  private static final List<String> PROGRAM =
      List.of("bin", "conf", "lib", "providers", "themes", "version.txt");

  /** Keycloak never writes to these libraries, which are nearly all of its size. */
  private static final Path LIBRARIES = Path.of("lib", "lib");

  final Path path;
  private final Path distribution;
  private final Path sandbox;
  private final Path builtMark;
  private final Path database;
  private final Path unfinishedMark;

  /**
   * Describes a copy, which need not exist yet.
   *
   * @param sandbox a provider that the demo has beside the distribution's
   */
  KeycloakHome(Path path, Path distribution, Path sandbox) {
    this.path = path;
    this.distribution = distribution;
    this.sandbox = sandbox;
    builtMark = path.resolve("built-from.txt");
    database = path.resolve("data");
    unfinishedMark = path.resolve("first-start-unfinished");
  }

  boolean isBuilt() throws IOException {
    return Files.exists(builtMark) && Files.readString(builtMark).equals(fingerprint());
  }

  /**
   * Puts the distribution's program in place.
   *
   * @return what to hand to {@link #markBuilt} once Keycloak has built itself
   */
  String install() throws IOException {
    PrivateFiles.createFolder(path);
    Files.deleteIfExists(builtMark);
    for (String part : PROGRAM) {
      delete(path.resolve(part));
      for (Path source : tree(distribution.resolve(part))) {
        copy(distribution.relativize(source));
      }
    }
    Files.copy(sandbox, copyOf(sandbox));
    return fingerprint();
  }

  void markBuilt(String fingerprint) throws IOException {
    PrivateFiles.write(builtMark, fingerprint);
  }

  /**
   * H2 cannot roll back a half-made schema, so a first start that was cut short begins again.
   *
   * @return whether this is the first start
   */
  boolean prepareDatabase() throws IOException {
    if (Files.exists(database) && !Files.exists(unfinishedMark)) {
      return false;
    }
    PrivateFiles.write(unfinishedMark, "");
    delete(database);
    return true;
  }

  void keepDatabase() throws IOException {
    Files.deleteIfExists(unfinishedMark);
  }

  /** Includes the place and our copies' times, since Keycloak's build remembers both. */
  private String fingerprint() throws IOException {
    var lines = new StringBuilder(path + "\n" + Digest.of(distribution.resolve("version.txt")));
    List<Path> providers = new ArrayList<>(tree(distribution.resolve("providers")));
    providers.add(sandbox);
    for (Path source : providers) {
      Path copy = copyOf(source);
      if (Files.isRegularFile(source)) {
        Object copied = Files.exists(copy) ? Files.getLastModifiedTime(copy) : "missing";
        lines.append("\n%s %s %s".formatted(source.getFileName(), Digest.of(source), copied));
      }
    }
    return lines.toString();
  }

  private Path copyOf(Path provider) {
    return path.resolve("providers").resolve(provider.getFileName());
  }

  private void copy(Path name) throws IOException {
    Path source = distribution.resolve(name);
    Path target = path.resolve(name);
    if (Files.isDirectory(source)) {
      Files.createDirectories(target);
    } else if (!(name.startsWith(LIBRARIES) && link(target, source))) {
      Files.copy(source, target);
    }
  }

  private static boolean link(Path link, Path existing) throws IOException {
    try {
      Files.createLink(link, existing);
      return true;
    } catch (FileSystemException | UnsupportedOperationException otherFileSystem) {
      return false;
    }
  }

  private static void delete(Path top) throws IOException {
    for (Path file : tree(top).stream().sorted(Comparator.reverseOrder()).toList()) {
      Files.delete(file);
    }
  }

  /** Each folder before its content. Follows no link. */
  private static List<Path> tree(Path top) throws IOException {
    if (!Files.exists(top, NOFOLLOW_LINKS)) {
      return List.of();
    }
    try (Stream<Path> files = Files.walk(top)) {
      return files.sorted().toList();
    }
  }
}

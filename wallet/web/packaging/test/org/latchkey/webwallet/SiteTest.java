package org.latchkey.webwallet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Packs a small wallet against the real archives and lock file. */
class SiteTest {
  @TempDir Path checkout;
  @TempDir Path site;

  @BeforeEach
  void layOut() throws IOException {
    for (String real : List.of("LICENSE", "package-lock.json", "wallet/web/src/version.js")) {
      write(real, Files.readString(Path.of("../..", real)));
    }
    Path archives = Files.createDirectories(checkout.resolve("wallet/web/libraries"));
    try (var published = Files.newDirectoryStream(Path.of("libraries"))) {
      for (Path archive : published) {
        Files.copy(archive, archives.resolve(archive.getFileName()));
      }
    }
    write("idc-realm-theme/src/main/design/base.css", "a {}");
    write("wallet/web/hosting/_headers", "/*");
    write("wallet/web/src/app.js", "import \"./libraries/one.js\";");
    write("wallet/web/src/.DS_Store", "");
    write("wallet/web/src/libraries/one.js", "export { a } from \"@noble/curves/utils.js\";");
  }

  @Test
  void holdsTheSourcesAndWhatTheyImportWithItsLicences() throws IOException {
    JsonNode listed = pack().required("files");

    assertThat(listed.fieldNames())
        .toIterable()
        .containsExactlyInAnyOrder(
            "LICENSE.txt",
            "app.js",
            "version.js",
            "design/base.css",
            "libraries/one.js",
            "libraries/@noble/curves/LICENSE.txt",
            "libraries/@noble/curves/utils.js",
            "libraries/@noble/hashes/LICENSE.txt",
            "libraries/@noble/hashes/utils.js");
    assertThat(site.resolve("app.js"))
        .hasSameBinaryContentAs(checkout.resolve("wallet/web/src/app.js"));
    assertThat(site.resolve("_headers")).exists();
  }

  @Test
  void packageNamesBecomePathsExceptInComments() throws IOException {
    write("wallet/web/src/libraries/two.js", "export { default } from \"qr\";");

    pack();

    assertThat(site.resolve("libraries/one.js"))
        .hasContent("export { a } from \"./@noble/curves/utils.js\";");
    assertThat(site.resolve("libraries/two.js"))
        .hasContent("export { default } from \"./qr/index.js\";");
    assertThat(Files.readString(site.resolve("libraries/@noble/curves/utils.js")))
        .contains(" from '../../@noble/hashes/utils.js';")
        .doesNotContainPattern("(?m)^import .* from '@");
  }

  @Test
  void versionFollowsTheContentAlone() throws IOException {
    String first = pack().required("version").asText();
    assertThat(Files.readString(site.resolve("version.js"))).contains(first);
    assertThat(pack().required("version").asText()).isEqualTo(first);

    write("idc-realm-theme/src/main/design/base.css", "b {}");

    assertThat(pack().required("version").asText()).isNotEqualTo(first);
  }

  @Test
  void archiveThatDiffersFromTheLockFileFailsTheBuild() throws IOException {
    try (var archives = Files.newDirectoryStream(checkout.resolve("wallet/web/libraries"))) {
      for (Path archive : archives) {
        Files.write(archive, new byte[1], StandardOpenOption.APPEND);
      }
    }

    assertThatThrownBy(this::pack).hasMessageContaining("does not have the SHA-512");
    assertThat(site).isEmptyDirectory();
  }

  @Test
  void importThatLeadsNowhereFailsTheBuild() throws IOException {
    write("wallet/web/src/libraries/two.js", "export * from \"qr/absent.js\";");
    assertThatThrownBy(this::pack).hasMessage("qr has no file absent.js");

    write("wallet/web/src/libraries/two.js", "export * from \"absent\";");
    assertThatThrownBy(this::pack).hasMessage("package-lock.json has no package absent");
  }

  private JsonNode pack() throws IOException {
    Site.main(new String[] {checkout.toString(), site.toString()});
    return new ObjectMapper().readTree(site.resolve("files.json").toFile());
  }

  private void write(String path, String content) throws IOException {
    Path file = checkout.resolve(path);
    Files.createDirectories(file.getParent());
    Files.writeString(file, content);
  }
}

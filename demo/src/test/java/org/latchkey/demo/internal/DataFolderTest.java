package org.latchkey.demo.internal;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DataFolderTest {
  private static final String SECRETS = "demo-secrets.json";

  @TempDir Path folder;

  @Test
  void secretsAreEachFoldersOwnAndLast() throws IOException {
    String first = secretsIn(folder.resolve("a")).adminPassword;

    assertThat(secretsIn(folder.resolve("a")).adminPassword).isEqualTo(first).hasSize(32);
    assertThat(secretsIn(folder.resolve("b")).adminPassword).isNotEqualTo(first);
  }

  @Test
  void onlyTheOwnerCanRead() throws IOException {
    try (var data = DataFolder.claim(folder.resolve("new"))) {
      data.announce(Addresses.local(new Ports(8080)), data.secrets());

      assertThat(mode(data.path)).isEqualTo("rwx------");
      assertThat(mode(data.announcement())).isEqualTo("rw-------");
      assertThat(mode(data.path.resolve(SECRETS))).isEqualTo("rw-------");
    }
  }

  @Test
  void announcementOfAKilledDemoIsWithdrawn() throws IOException {
    Files.writeString(folder.resolve("demo.json"), "{}");

    try (var data = DataFolder.claim(folder)) {
      assertThat(data.announcement()).doesNotExist();
    }
  }

  @Test
  void fileIsNoFolder() throws IOException {
    Path file = Files.createFile(folder.resolve("file"));

    assertThatThrownBy(() -> DataFolder.claim(file)).hasMessageEndingWith("it is not a folder.");
  }

  @Test
  void someoneElsesKeycloakIsNotTakenOver() throws IOException {
    Files.createDirectory(folder.resolve("keycloak"));

    assertThatThrownBy(() -> secretsIn(folder)).hasMessageContaining(SECRETS + " does not");
    assertThat(folder.resolve(SECRETS)).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "{", "[]", "{\"version\":1,\"adminPassword\":7}"})
  void damagedSecretsAreReportedAndKept(String content) throws IOException {
    Path file = Files.writeString(folder.resolve(SECRETS), content);

    assertThatThrownBy(() -> secretsIn(folder)).hasMessageContaining("is damaged");
    assertThat(file).hasContent(content);
  }

  @Test
  void secretsOfANewerVersionAreRefused() throws IOException {
    Files.writeString(folder.resolve(SECRETS), "{\"version\":2}");

    assertThatThrownBy(() -> secretsIn(folder)).hasMessageContaining("newer Latchkey");
  }

  @Test
  void secretsSurviveAnEditor() throws IOException {
    String password = secretsIn(folder).adminPassword;
    String text = Files.readString(folder.resolve(SECRETS)).replace("\n", "\r\n");

    for (byte[] saved : List.of(("\uFEFF" + text).getBytes(UTF_8), text.getBytes(UTF_16))) {
      Files.write(folder.resolve(SECRETS), saved);
      assertThat(secretsIn(folder).adminPassword).isEqualTo(password);
    }
  }

  @Property(seed = "1", tries = 200)
  void noiseIsRefusedWithASentence(@ForAll byte[] noise) throws IOException {
    Path file = Files.write(Files.createTempFile("secrets", ".json"), noise);
    try {
      assertThatThrownBy(() -> Secrets.read(file)).isInstanceOf(DemoFailure.class);
    } finally {
      Files.delete(file);
    }
  }

  private static Secrets secretsIn(Path folder) throws IOException {
    try (var data = DataFolder.claim(folder)) {
      return data.secrets();
    }
  }

  private static String mode(Path file) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
  }
}

package org.latchkey.demo.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeycloakHomeTest {
  private static final String PROVIDER = "providers/latchkey.jar";
  private static final String SANDBOX = "sandbox.jar";
  private static final String GENERATED = "lib/quarkus/generated-bytecode.jar";
  private static final String DATABASE = "data/h2/keycloakdb.mv.db";

  @TempDir Path distribution;
  @TempDir Path copy;
  @TempDir Path checkout;
  private KeycloakHome home;

  @BeforeEach
  void install() throws IOException {
    write(distribution, "version.txt", "26");
    write(distribution, PROVIDER, "first");
    write(distribution, GENERATED, "stock");
    write(distribution, "lib/lib/main/library.jar", "library");
    write(distribution, DATABASE, "of someone who ran the distribution");
    write(checkout, SANDBOX, "first");
    home = new KeycloakHome(copy, distribution, checkout.resolve(SANDBOX));
    home.markBuilt(home.install());
  }

  @Test
  void programIsCopiedAndDataIsNot() {
    assertThat(copy.resolve("lib/lib/main/library.jar")).hasContent("library");
    assertThat(copy.resolve(DATABASE)).doesNotExist();
  }

  @Test
  void keycloaksBuildLeavesTheDistributionAlone() throws IOException {
    write(copy, GENERATED, "built");

    assertThat(distribution.resolve(GENERATED)).hasContent("stock");
  }

  @Test
  void onlyAProvidersContentCallsForANewBuild() throws IOException {
    write(distribution, PROVIDER, "first");
    assertThat(home.isBuilt()).isTrue();

    write(distribution, PROVIDER, "other");
    assertThat(home.isBuilt()).isFalse();
  }

  @Test
  void sandboxJoinsTheProvidersAndItsChangeCallsForANewBuild() throws IOException {
    assertThat(copy.resolve("providers").resolve(SANDBOX)).hasContent("first");

    write(checkout, SANDBOX, "other");
    assertThat(home.isBuilt()).isFalse();
  }

  @Test
  void copyThatLostItsTimesIsBuiltAgain() throws IOException {
    Files.setLastModifiedTime(copy.resolve(PROVIDER), FileTime.fromMillis(0));

    assertThat(home.isBuilt()).isFalse();
  }

  @Test
  void buildThatWasCutShortDoesNotCount() throws IOException {
    home.install();

    assertThat(home.isBuilt()).isFalse();
  }

  @Test
  void newBuildReplacesProvidersAndKeepsTheDatabase() throws IOException {
    home.prepareDatabase();
    write(copy, DATABASE, "accounts");
    home.keepDatabase();
    Files.move(distribution.resolve(PROVIDER), distribution.resolve("providers/renamed.jar"));

    home.install();

    assertThat(home.prepareDatabase()).isFalse();
    assertThat(copy.resolve(DATABASE)).hasContent("accounts");
    assertThat(copy.resolve(PROVIDER)).doesNotExist();
    assertThat(copy.resolve("providers/renamed.jar")).exists();
  }

  @Test
  void firstStartThatWasCutShortBeginsAgain() throws IOException {
    home.prepareDatabase();
    write(copy, DATABASE, "half a schema");

    assertThat(home.prepareDatabase()).isTrue();
    assertThat(copy.resolve(DATABASE)).doesNotExist();
  }

  private static void write(Path top, String name, String content) throws IOException {
    Files.createDirectories(top.resolve(name).getParent());
    Files.writeString(top.resolve(name), content);
  }
}

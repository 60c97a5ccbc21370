package org.latchkey.tests.demo;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.latchkey.tests.server.Checkout;
import org.latchkey.tests.story.Json;

/** The launcher's own rules, in a small checkout with stand-ins for Maven and the JDK. */
class LauncherIT {
  private static final String SOURCE = "cli/src/main/Source.java";
  private static final List<String> WEB_WALLET_SOURCES =
      List.of(
          "LICENSE",
          "package-lock.json",
          "idc-realm-theme/src/main/design/base.css",
          "wallet/web/pom.xml",
          "wallet/web/hosting/_headers",
          "wallet/web/libraries/qr.tgz",
          "wallet/web/packaging/main/Site.java",
          "wallet/web/src/app.js");

  @TempDir Path folder;
  private Path checkout;
  private Path tools;

  @BeforeEach
  void layOut() throws IOException {
    checkout = folder.resolve("my checkout");
    for (String file : List.of("pom.xml", ".mvn/jvm.config", "cli/pom.xml", SOURCE)) {
      write(checkout.resolve(file), "first");
    }
    for (String file : WEB_WALLET_SOURCES) {
      write(checkout.resolve(file), "first");
    }
    for (String file : List.of("pom.xml", "src/main/Source.java")) {
      write(checkout.resolve("demo/operator").resolve(file), "first");
    }
    Files.copy(Checkout.file("latchkey"), checkout.resolve("latchkey"), COPY_ATTRIBUTES);
    Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout/latchkey"));
    tools = folder.resolve("my tools/bin");
    tool("javac", "echo javac 17.0.1");
    tool(
        "java",
        "while [ \"$1\" != -jar ]; do shift; done; shift 2; printf '%s\\n' \"$PWD\" \"$@\"");
    tool(
        "mvn",
        """
        echo build >>builds
        echo chatter
        while [ -e hold ]; do sleep 0.1; done
        [ ! -e broken ] || exit 1
        mkdir -p cli/target/lib && touch cli/target/latchkey-cli.jar""");
  }

  @Test
  void runsWhereItWasCalledWithItsArgumentsAndPrintsNothingElse() throws Exception {
    assertThat(latchkey("wallet", "two words", "", "*").succeed().lines())
        .containsExactly(folder.toRealPath().toString(), "wallet", "two words", "", "*");
  }

  @Test
  void buildsOnlyWhenSomethingIsStaleOrMissing() throws Exception {
    latchkey().succeed();
    assertThat(latchkey().succeed()).isNotEmpty();
    assertThat(builds()).isEqualTo(1);

    Files.setLastModifiedTime(write(checkout.resolve(SOURCE), "other"), FileTime.fromMillis(0));
    latchkey().succeed();
    assertThat(builds()).isEqualTo(2);

    Files.delete(checkout.resolve("cli/target/latchkey-cli.jar"));
    latchkey().succeed();
    assertThat(builds()).isEqualTo(3);
  }

  @Test
  void eachSourceOfTheWebWalletCounts() throws Exception {
    latchkey().succeed();

    for (String file : WEB_WALLET_SOURCES) {
      write(checkout.resolve(file), "other");
      latchkey().succeed();
    }

    assertThat(builds()).isEqualTo(1 + WEB_WALLET_SOURCES.size());
  }

  @Test
  void jarFromAnotherBuildIsNotTrusted() throws Exception {
    latchkey().succeed();
    FileTime later = FileTime.fromMillis(System.currentTimeMillis() + 60_000);
    Files.setLastModifiedTime(checkout.resolve("cli/target/latchkey-cli.jar"), later);

    latchkey().succeed();

    assertThat(builds()).isEqualTo(2);
  }

  @Test
  void deletedSourceLeavesNothingBehind() throws Exception {
    latchkey().succeed();
    Path compiled = write(checkout.resolve("cli/target/classes/Source.class"), "");
    Files.delete(checkout.resolve(SOURCE));

    latchkey().succeed();

    assertThat(compiled).doesNotExist();
  }

  @Test
  void twoAtOnceShareOneBuild() throws Exception {
    try (Launch first = heldInBuild();
        Launch second = latchkey()) {
      await().atMost(Launch.PATIENCE).until(() -> second.err().contains("Waiting"));
      Files.delete(checkout.resolve("hold"));

      first.succeed();
      second.succeed();
      assertThat(builds()).isEqualTo(1);
    }
  }

  @Test
  void signalStopsTheBuildAndTheNextCallBuildsAgain() throws Exception {
    try (Launch stopped = heldInBuild()) {
      stopped.signal("TERM");
      assertThat(stopped.exitCode()).isEqualTo(143);
    }

    try (Launch next = latchkey()) {
      await().atMost(Launch.PATIENCE).until(() -> builds() == 2);
    }
  }

  @Test
  void failedBuildRunsNothingAndSaysWhy() throws Exception {
    write(checkout.resolve("broken"), "");

    Launch call = latchkey("wallet", "list", "--json");

    assertThat(call.exitCode()).isEqualTo(2);
    assertThat(call.err()).contains("chatter", "The build failed");
    assertThat(Json.of(call.out()).required("error").asText()).isEqualTo("build_failed");
  }

  @Test
  void oldOrMissingJdkIsNamed() throws Exception {
    for (String javac : List.of("echo javac 1.8.0_402", "exit 127")) {
      tool("javac", javac);

      Launch call = latchkey();

      assertThat(call.exitCode()).isEqualTo(2);
      assertThat(call.err()).startsWith("Latchkey needs a JDK, version 17 or newer");
    }
  }

  private Launch heldInBuild() throws IOException {
    write(checkout.resolve("hold"), "");
    Launch call = latchkey();
    await().atMost(Launch.PATIENCE).until(() -> builds() == 1);
    return call;
  }

  private Launch latchkey(String... arguments) throws IOException {
    var environment =
        Map.of(
            "JAVA_HOME", tools.getParent().toString(), "PATH", tools + ":" + System.getenv("PATH"));
    return new Launch(folder.resolve("link"), folder, environment, arguments);
  }

  private int builds() throws IOException {
    Path log = checkout.resolve("builds");
    return Files.exists(log) ? Files.readAllLines(log).size() : 0;
  }

  private void tool(String name, String script) throws IOException {
    write(tools.resolve(name), "#!/bin/sh\n" + script + "\n").toFile().setExecutable(true);
  }

  private static Path write(Path file, String content) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(file, content);
  }
}

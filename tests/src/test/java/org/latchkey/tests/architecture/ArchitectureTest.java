package org.latchkey.tests.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.latchkey.tests.server.Checkout;

/** Holds every module of the build to the module table, and shows that each rule can fail. */
class ArchitectureTest {
  /** Keycloak's own, which that module's pom unpacks there and keeps out of its JAR. */
  private static final String BORROWED_FOR_COMPILING =
      "/pabac-authenticator/target/classes/org/keycloak/";

  private static List<String> modules;
  private static JavaClasses product;

  @TempDir private Path scratch;

  @BeforeAll
  static void readTheBuild() throws IOException {
    // The rules need only the names of library classes, and reading them all takes long.
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    modules =
        Pattern.compile("<module>(.+)</module>")
            .matcher(Files.readString(Checkout.file("pom.xml")))
            .results()
            .map(module -> module.group(1))
            .toList();
    product =
        new ClassFileImporter()
            .withImportOption(location -> !location.contains(BORROWED_FOR_COMPILING))
            .importPaths(
                modules.stream()
                    .filter(module -> Files.exists(Checkout.file(module).resolve("src/main/java")))
                    .map(module -> Checkout.file(module + "/target/classes"))
                    .toList());
  }

  @Test
  void everyModuleIsInTheTable() {
    assertThat(modules)
        .isNotEmpty()
        .isSubsetOf(Arrays.stream(Part.values()).map(part -> part.folder).toList());
  }

  @Test
  void providersShipNoClassOutsideOurPackagesAndNoneOfTheSandbox() throws IOException {
    List<String> entries = new ArrayList<>();
    for (File provider : Checkout.file("keycloak-dist/target/providers").toFile().listFiles()) {
      try (var jar = new ZipFile(provider)) {
        jar.stream().map(ZipEntry::getName).forEach(entries::add);
      }
    }

    assertThat(entries)
        .filteredOn(name -> name.endsWith(".class"))
        .isNotEmpty()
        .allMatch(name -> name.startsWith("org/latchkey/"))
        .noneMatch(name -> name.startsWith("org/latchkey/sandbox/"));
  }

  @ParameterizedTest
  @EnumSource
  void productKeeps(Rule rule) {
    rule.check.check(product);
  }

  @ParameterizedTest
  @CsvSource({
    "PROTOCOLS, org.latchkey.login, false",
    "LOGIN_CORE, org.latchkey.protocols, false",
    "LOGIN_CORE, org.latchkey.uaf, false",
    "FIDO_UAF, org.latchkey.login, true",
    "FIDO_UAF, org.latchkey.pabac, false",
    "PABAC, org.latchkey.pseudonym, false",
    "PSEUDONYM, org.latchkey.login, false",
    "CONSOLIDATOR, org.latchkey.recovery, false",
    "RECOVERY, org.latchkey.uaf, true",
    "RECOVERY, org.latchkey.wallet, false",
    "WALLET, org.latchkey.uaf, false",
    "CLI, org.latchkey.demo, false",
    "DEMO, org.latchkey.wallet, false",
    "SANDBOX_OPERATOR, org.latchkey.mc, false",
    "MC_BROKER, org.latchkey.sandbox, false",
  })
  void tableDecidesWhoMayUseWhom(Part user, String used, boolean allowed) throws IOException {
    assertThat(passes(Rule.MODULES_USE_ONLY_WHAT_THE_TABLE_ALLOWS, using(user, used)))
        .isEqualTo(allowed);
  }

  @ParameterizedTest
  @CsvSource({
    "ONLY_EXTENSIONS_USE_KEYCLOAK, PROTOCOLS, org.keycloak.models, false",
    "ONLY_EXTENSIONS_USE_KEYCLOAK, WALLET, org.keycloak.models, false",
    "ONLY_EXTENSIONS_USE_KEYCLOAK, BAA, org.keycloak.models, true",
    "RECOVERY_USES_ONLY_PUBLIC_INTERFACES, RECOVERY, org.latchkey.uaf.internal, false",
    "RECOVERY_USES_ONLY_PUBLIC_INTERFACES, RECOVERY, org.latchkey.recovery.internal, true",
    "PROTOCOLS_USE_ONLY_THEIR_LIBRARIES, PROTOCOLS, com.google.common, false",
    "PROTOCOLS_USE_ONLY_THEIR_LIBRARIES, PROTOCOLS, org.bouncycastle.math, true",
  })
  void forbiddenPackageIsCaught(Rule rule, Part user, String used, boolean allowed)
      throws IOException {
    assertThat(passes(rule, using(user, used))).isEqualTo(allowed);
  }

  @ParameterizedTest
  @CsvSource({
    "java.nio.file.Path.of(\"key\"), false",
    "new java.io.File(\"key\"), false",
    "java.net.http.HttpClient.newBuilder(), false",
    "System.out, false",
    "getClass().getResource(\"key\"), false",
    "new java.io.ByteArrayOutputStream(), true",
    "java.net.URI.create(\"urn:key\"), true",
  })
  void inputOrOutputInProtocolsIsCaught(String expression, boolean allowed) throws IOException {
    JavaClasses sample = compile("protocols", Part.PROTOCOLS.rootPackage, expression);

    assertThat(passes(Rule.PROTOCOLS_DO_NO_INPUT_OR_OUTPUT, sample)).isEqualTo(allowed);
  }

  @ParameterizedTest
  @CsvSource({
    "org.latchkey.wallet.web, true",
    "org.latchkey.cli, false",
    "org.latchkey.wallets, false"
  })
  void classInAForeignPackageIsCaught(String packageName, boolean allowed) throws IOException {
    JavaClasses sample = compile("wallet", packageName, "null");

    assertThat(passes(Rule.CLASSES_LIE_IN_THEIR_MODULES_PACKAGE, sample)).isEqualTo(allowed);
  }

  private static boolean passes(Rule rule, JavaClasses classes) {
    return !rule.check.evaluate(classes).hasViolation();
  }

  private JavaClasses using(Part user, String usedPackage) throws IOException {
    Path folder = Files.createDirectories(scratch.resolve(usedPackage.replace('.', '/')));
    Files.writeString(
        folder.resolve("Used.java"), "package %s; public class Used {}".formatted(usedPackage));
    return compile(user.folder, user.rootPackage, "new %s.Used()".formatted(usedPackage));
  }

  /** Builds a module of one class, which evaluates the expression. */
  private JavaClasses compile(String module, String packageName, String expression)
      throws IOException {
    Path output = Files.createDirectories(scratch.resolve(module + "/target/classes"));
    Path source =
        Files.writeString(
            scratch.resolve("Sample.java"),
            "package %s; class Sample { Object value = %s; }".formatted(packageName, expression));
    String[] arguments = {
      "-proc:none",
      "-implicit:none",
      "-cp",
      scratch.toString(),
      "-d",
      output.toString(),
      source.toString()
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    return new ClassFileImporter().importPath(output);
  }
}

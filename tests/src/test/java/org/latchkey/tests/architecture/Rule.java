package org.latchkey.tests.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.AndFullName.Predicates.fullNameMatching;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.conditions.ArchConditions.be;
import static com.tngtech.archunit.lang.conditions.ArchConditions.onlyHaveDependenciesWhere;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.lang.ArchRule;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.function.BiPredicate;

/** The rules that hold the modules to the table in {@link Part}. */
enum Rule {
  CLASSES_LIE_IN_THEIR_MODULES_PACKAGE(
      noClasses().should(be(describe("outside the package of their module", Rule::isMisplaced)))),

  MODULES_USE_ONLY_WHAT_THE_TABLE_ALLOWS(
      dependencies(
          "the table allows the target",
          (user, target) ->
              Part.holding(target.getPackageName())
                  .map(used -> used == user || user.mayUse().contains(used))
                  .orElse(true))),

  ONLY_EXTENSIONS_USE_KEYCLOAK(
      dependencies(
          "only extensions use Keycloak",
          (user, target) ->
              user.mayUseKeycloak() || !resideInAnyPackage("org.keycloak..").test(target))),

  RECOVERY_USES_ONLY_PUBLIC_INTERFACES(
      dependencies(
          "recovery keeps out of the others' internal packages",
          (user, target) ->
              user != Part.RECOVERY
                  || !resideInAnyPackage("org.latchkey..internal..").test(target)
                  || Part.holding(target.getPackageName()).orElseThrow() == user)),

  PROTOCOLS_USE_ONLY_THEIR_LIBRARIES(
      classes()
          .that(areProtocols())
          .should()
          .onlyDependOnClassesThat()
          .resideInAnyPackage(
              "org.latchkey.protocols..",
              "java..",
              "javax..",
              "org.w3c.dom..",
              "org.xml.sax..",
              "org.jspecify..",
              "org.bouncycastle..",
              "com.fasterxml.jackson..",
              "com.webauthn4j..")),

  PROTOCOLS_DO_NO_INPUT_OR_OUTPUT(
      noClasses()
          .that(areProtocols())
          .should()
          .dependOnClassesThat(reachTheOutside())
          .orShould()
          .accessTargetWhere(
              target(
                  fullNameMatching(
                      "java\\.lang\\.(System\\.(in|out|err)|Class(Loader)?\\.getResource.*)"))));

  final ArchRule check;

  Rule(ArchRule check) {
    this.check = check;
  }

  private static ArchRule dependencies(String description, BiPredicate<Part, JavaClass> allowed) {
    return classes()
        .should(
            onlyHaveDependenciesWhere(
                describe(
                    description,
                    use ->
                        Part.holding(use.getOriginClass().getPackageName())
                            .map(
                                user ->
                                    allowed.test(user, use.getTargetClass().getBaseComponentType()))
                            .orElse(true))));
  }

  private static boolean isMisplaced(JavaClass type) {
    String file = type.getSource().orElseThrow().getUri().getPath();
    return Part.holding(type.getPackageName())
        .filter(part -> file.contains("/" + part.folder + "/target/classes/"))
        .isEmpty();
  }

  private static DescribedPredicate<JavaClass> areProtocols() {
    return resideInAnyPackage(Part.PROTOCOLS.rootPackage + "..");
  }

  /** Streams over memory are fine, and so is a URI, which is only a value. */
  private static DescribedPredicate<JavaClass> reachTheOutside() {
    return resideInAnyPackage(
            "java.net..",
            "javax.net..",
            "java.nio.file..",
            "java.nio.channels..",
            "java.sql..",
            "javax.sql..",
            "javax.naming..",
            "javax.smartcardio..",
            "java.util.logging..",
            "java.util.prefs..")
        .and(DescribedPredicate.not(belongToAnyOf(URI.class, URISyntaxException.class)))
        .or(nameMatching("java\\.io\\.(File.*|RandomAccessFile|Console|PrintStream)"))
        .or(nameMatching("java\\.lang\\.(Process.*|System\\$Logger)"))
        .as("reach files, the network, a database, a log, the terminal or a process");
  }
}

package org.latchkey.tests.architecture;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** The module table: each module's folder, its package, and what it may use. */
enum Part {
  PROTOCOLS("protocols", "protocols"),
  LOGIN_CORE("login-core", "login"),
  FIDO_UAF("fido-uaf-authenticator", "uaf"),
  PABAC("pabac-authenticator", "pabac"),
  PSEUDONYM("pseudonym-mapper", "pseudonym"),
  BAA("baa-authenticator", "baa"),
  MC_BROKER("mc-broker", "mc"),
  CONSOLIDATOR("identity-consolidator", "consolidator"),
  RECOVERY("recovery-flow", "recovery"),
  THEME("idc-realm-theme", "theme"),
  WALLET("wallet", "wallet"),
  WEB_WALLET("wallet/web", "webwallet"),
  CLI("cli", "cli"),
  DIST("keycloak-dist", "dist"),
  DEMO("demo", "demo"),
  SANDBOX_OPERATOR("demo/operator", "sandbox"),
  TESTS("tests", "tests");

  final String folder;
  final String rootPackage;

  Part(String folder, String name) {
    this.folder = folder;
    rootPackage = "org.latchkey." + name;
  }

  static Optional<Part> holding(String packageName) {
    return Arrays.stream(values())
        .filter(part -> (packageName + ".").startsWith(part.rootPackage + "."))
        .findAny();
  }

  Set<Part> mayUse() {
    return switch (this) {
      case PROTOCOLS, LOGIN_CORE, PSEUDONYM, THEME, WEB_WALLET, DIST, DEMO -> Set.of();
      case FIDO_UAF, PABAC, BAA, MC_BROKER, CONSOLIDATOR -> Set.of(PROTOCOLS, LOGIN_CORE);
      case RECOVERY -> EnumSet.range(PROTOCOLS, CONSOLIDATOR);
      case WALLET -> Set.of(PROTOCOLS);
      case CLI -> Set.of(WALLET, PROTOCOLS);
      case SANDBOX_OPERATOR -> Set.of(LOGIN_CORE);
      case TESTS -> EnumSet.allOf(Part.class);
    };
  }

  boolean mayUseKeycloak() {
    return this == TESTS
        || this == SANDBOX_OPERATOR
        || EnumSet.range(LOGIN_CORE, RECOVERY).contains(this);
  }
}

package org.latchkey.cli.wallet;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.latchkey.cli.internal.TerminalText;
import org.latchkey.wallet.Account;
import org.latchkey.wallet.Disclosure;
import org.latchkey.wallet.HeldCredential;
import org.latchkey.wallet.Stack;

/** Credentials, and what showing them reveals, as lines for people. */
final class CredentialText {
  private CredentialText() {}

  static List<String> of(HeldCredential held) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s (%s), %s: %s".formatted(held.name(), held.type(), held.stack().title(), stateOf(held)));
    held.values().forEach((name, value) -> lines.add("  " + attribute(name, value)));
    return lines;
  }

  private static String stateOf(HeldCredential held) {
    int left = held.tokensLeft().orElse(0);
    String tokens = left == 0 ? "" : left + (left == 1 ? " token" : " tokens") + " left, ";
    return switch (held.state()) {
      case VALID -> tokens + "valid until " + held.expiry();
      case EXPIRED -> "expired at " + held.expiry();
      case REVOKED -> "revoked";
      case USED_UP -> "no tokens left";
    };
  }

  /**
   * The pseudonym and all values come last, next to the question, where no number of statements can
   * push them off the screen.
   */
  static List<String> of(Disclosure disclosure) {
    List<String> lines = new ArrayList<>();
    if (disclosure.parts().size() > 1) {
      lines.add("- These credentials belong to one person");
    }
    for (Disclosure.Part part : disclosure.parts()) {
      HeldCredential held = part.credential();
      Account account = held.account();
      lines.add(
          "- You hold \"%s\" from %s at %s"
              .formatted(held.name(), account.realmName(), account.realm().url()));
      lines.add(
          "  - it expires at %s, like all that were issued that %s"
              .formatted(held.expiry(), held.stack() == Stack.IDEMIX ? "week" : "day"));
      part.statements().forEach(statement -> lines.add("  - " + statement));
    }
    lines.add(
        disclosure.isRecognisable()
            ? "- A pseudonym: they can recognise you next time, whenever this verifier asks under that client id"
            : "- No pseudonym: only what is listed here could let them recognise you next time");
    disclosure.parts().stream().flatMap(CredentialText::values).distinct().forEach(lines::add);
    return lines;
  }

  private static Stream<String> values(Disclosure.Part part) {
    String source = "- From \"" + part.credential().name() + "\", ";
    return part.values().entrySet().stream()
        .map(value -> source + attribute(value.getKey(), value.getValue()));
  }

  private static String attribute(String name, String value) {
    return TerminalText.exact(name) + ": " + TerminalText.exact(value);
  }
}

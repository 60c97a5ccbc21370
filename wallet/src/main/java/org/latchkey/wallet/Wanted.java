package org.latchkey.wallet;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.latchkey.wallet.Obstacle.Cause;

/**
 * One credential that a verifier asks for, in words.
 *
 * @param type as the request names it
 * @param conditions what it must reveal or prove
 */
record Wanted(Stack stack, String issuer, String issuerName, String type, List<String> conditions) {
  Optional<HeldCredential> among(List<HeldCredential> held) {
    return held.stream()
        .filter(each -> each.stack() == stack && each.isOf(issuer, type))
        .min(Comparator.comparing(HeldCredential::state));
  }

  /** An Idemix type's id ends in a digest of its layout, which tells people nothing. */
  private String typeName() {
    int dot = type.lastIndexOf('.');
    return stack == Stack.IDEMIX && dot > 0 ? type.substring(0, dot) : type;
  }

  /** Those of the earlier alternatives that differ from this one in more than layout or key. */
  List<String> passingOver(List<Wanted> earlier) {
    return earlier.stream()
        .map(Wanted::describe)
        .filter(Predicate.not(describe()::equals))
        .distinct()
        .toList();
  }

  private String describe() {
    String what = "\"" + typeName() + "\" from " + issuerName;
    return conditions.isEmpty() ? what : what + " (" + String.join("; ", conditions) + ")";
  }

  /** For a wallet that has none that could be tried. */
  Obstacle lacking(List<HeldCredential> held) {
    Optional<HeldCredential> ended = among(held);
    return switch (ended.map(HeldCredential::state).orElse(HeldCredential.State.VALID)) {
      case VALID -> obstacle(Cause.MISSING, typeName());
      case EXPIRED -> obstacle(Cause.EXPIRED, ended.orElseThrow().name());
      case REVOKED -> obstacle(Cause.REVOKED, ended.orElseThrow().name());
      case USED_UP -> obstacle(Cause.NO_TOKENS, ended.orElseThrow().name());
    };
  }

  Obstacle obstacle(Cause cause, String name) {
    String yours = "Your credential \"" + name + "\" from " + issuerName;
    String asked = String.join("; ", conditions);
    String message =
        switch (cause) {
          case MISSING ->
              "This wallet has no credential \"" + name + "\". Get it from " + issuerName + ".";
          case EXPIRED -> yours + " has expired. Get a new one there.";
          case REVOKED -> yours + " has been revoked. Get a new one there.";
          case NO_TOKENS -> yours + " has no tokens left. Get more there.";
          case NOT_TRUE -> yours + " does not prove what is asked: " + asked + ".";
          case ABSENT_ATTRIBUTE ->
              yours + " lacks an attribute that is asked: " + asked + ". Have it verified there.";
          case KEY_NOT_ACCEPTED ->
              yours + " is under a key that this verifier does not accept. Try a new one.";
          case NO_REVOCATION_DATA ->
              yours + " cannot be shown with this verifier's revocation data. Try again later.";
        };
    return new Obstacle(stack, cause, issuer, message);
  }
}

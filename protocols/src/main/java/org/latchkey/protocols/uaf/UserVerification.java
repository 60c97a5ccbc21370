package org.latchkey.protocols.uaf;

import java.util.List;
import java.util.Optional;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * The ways to unlock a model's keys.
 *
 * @param alternatives any one of them will do; each lists the methods that it needs together
 */
record UserVerification(List<List<Long>> alternatives) {
  private static final long ALL = Registry.USER_VERIFICATION.maskOf("all");

  /** Methods that anyone who holds the device passes. */
  private static final long ANONYMOUS =
      Registry.USER_VERIFICATION.maskOf("presence_internal", "location_internal", "none");

  static UserVerification read(Json details) throws FormatException {
    return new UserVerification(
        details.nonEmptyList(methods -> methods.nonEmptyList(UserVerification::readMethod)));
  }

  private static long readMethod(Json json) throws FormatException {
    return Registry.USER_VERIFICATION.readMask(
        json.get(json.has("userVerification") ? "userVerification" : "userVerificationMethod"));
  }

  boolean alwaysIdentifiesUser() {
    return alternatives.stream()
        .allMatch(methods -> methods.stream().anyMatch(UserVerification::identifiesUser));
  }

  // Several flags in one method are alternatives, unless the flag "all" is among them.
  private static boolean identifiesUser(long method) {
    return (method & ~(ANONYMOUS | ALL)) != 0 && ((method & ALL) != 0 || (method & ANONYMOUS) == 0);
  }

  /** The model as a policy's bit mask. Several alternatives of several methods have none. */
  Optional<Long> mask() {
    long methods = Registry.union(alternatives.stream().flatMap(List::stream).toList());
    if (alternatives.stream().allMatch(alternative -> alternative.size() == 1)) {
      return Optional.of(methods);
    }
    return alternatives.size() == 1 ? Optional.of(methods | ALL) : Optional.empty();
  }

  boolean matches(long wanted) {
    return mask()
        .filter(mask -> mask == wanted || (((mask | wanted) & ALL) == 0 && (mask & wanted) != 0))
        .isPresent();
  }
}

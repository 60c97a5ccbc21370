package org.latchkey.pabac.issuer;

import java.util.Optional;
import org.latchkey.login.http.Problem;
import org.latchkey.login.http.Refused;

/** Holds all proofs of one request to the account's pins or, if it has none, to each other. */
final class SameSecret {
  private Optional<String> idemix;
  private Optional<String> uProve;

  SameSecret(Optional<Ledger.Pins> pinned) {
    idemix = pinned.map(Ledger.Pins::idemix);
    uProve = pinned.map(Ledger.Pins::uProve);
  }

  Optional<String> idemix() {
    return idemix;
  }

  void requireIdemix(String proved) throws Refused {
    idemix = same(idemix, proved);
  }

  void requireUProve(String proved) throws Refused {
    uProve = same(uProve, proved);
  }

  /** Both or neither: else one wallet could pin one stack, and another wallet the other. */
  Ledger.Pins pins() throws Refused {
    if (idemix.isEmpty() || uProve.isEmpty()) {
      throw Refused.badRequest("An account's first issuance must be in both stacks.");
    }
    return new Ledger.Pins(idemix.get(), uProve.get());
  }

  private static Optional<String> same(Optional<String> expected, String proved) throws Refused {
    if (!expected.orElse(proved).equals(proved)) {
      throw wrong();
    }
    return Optional.of(proved);
  }

  static Refused wrong() {
    return new Refused(
        Problem.WRONG_SECRET,
        Problem.WRONG_SECRET.code(),
        "This account's credentials belong to another wallet's secret. Add this device from one"
            + " that is enrolled and has them, or ask your administrator to reset the secret.");
  }
}

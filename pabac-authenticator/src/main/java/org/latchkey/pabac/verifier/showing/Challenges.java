package org.latchkey.pabac.verifier.showing;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.latchkey.login.http.JsonBody;
import org.latchkey.login.http.Problem;
import org.latchkey.login.http.Refused;
import org.latchkey.pabac.verifier.demand.Demand;
import org.latchkey.pabac.verifier.trust.Copy;
import org.latchkey.protocols.uprove.Audience;

/** A demand, put in each stack that can and may answer it, to one verifier and one service. */
record Challenges(
    String verifier,
    String service,
    @Nullable IdemixChallenge idemix,
    List<UProveChallenge> uProve) {

  static Challenges pose(
      Demand demand, Map<String, Copy> issuers, String verifier, String service, Instant now)
      throws Refused {
    IdemixChallenge idemix =
        demand.allows(Demand.Stack.IDEMIX)
            ? IdemixChallenge.pose(demand, issuers, now).orElse(null)
            : null;
    List<UProveChallenge> uProve =
        demand.allows(Demand.Stack.U_PROVE)
            ? UProveChallenge.pose(demand, issuers, new Audience(verifier, service))
            : List.of();
    if (idemix == null && uProve.isEmpty()) {
      throw new Refused(
              Problem.NOT_ALLOWED,
              "proof_impossible",
              "This cannot be checked just now. Try again later, or tell the service.")
          .because("No trusted issuer has a current key for what the mappers ask");
    }
    return new Challenges(verifier, service, idemix, uProve);
  }

  Map<String, Object> toWire() {
    Map<String, Object> members = new LinkedHashMap<>();
    if (idemix != null) {
      members.put("idemix", idemix.request());
    }
    members.put("uProve", uProve.stream().map(UProveChallenge::toWire).toList());
    return members;
  }

  Proved judge(
      JsonBody answer, Map<String, Copy> issuers, UProveChallenge.Spending spending, Instant now)
      throws Refused {
    Optional<String> proofs = answer.optionalText("idemix");
    Optional<String> token = answer.optionalText("uProve");
    if (proofs.isPresent() == token.isPresent()) {
      throw Refused.badRequest("The answer must have either \"idemix\" or \"uProve\".");
    }
    if (token.isPresent()) {
      return UProveChallenge.judge(
          uProve, token.get(), issuers, new Audience(verifier, service), spending, now);
    }
    if (idemix == null) {
      throw Refusals.notAccepted("not_as_asked", "Idemix was not offered");
    }
    var audience = new org.latchkey.protocols.idemix.Audience(verifier, service);
    return idemix.judge(proofs.get(), issuers, audience, now);
  }
}

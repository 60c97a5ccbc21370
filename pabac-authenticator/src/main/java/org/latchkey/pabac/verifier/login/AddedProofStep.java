package org.latchkey.pabac.verifier.login;

import com.google.auto.service.AutoService;
import org.keycloak.authentication.AuthenticationFlowContext;
import org.keycloak.authentication.AuthenticatorFactory;
import org.latchkey.pabac.verifier.showing.Proved;

/** Adds proven claims to a named log-in. */
@AutoService(AuthenticatorFactory.class)
public final class AddedProofStep extends ProofStep {
  public AddedProofStep() {
    super(
        "latchkey-proof",
        "Latchkey proof after log-in",
        "Has a known user prove what the requested scopes demand; passes if they demand nothing."
            + " Put it after the subflow that holds the Cookie step, so that it always runs.");
  }

  @Override
  public boolean requiresUser() {
    return true;
  }

  @Override
  boolean isAnonymous() {
    return false;
  }

  @Override
  void nothingToProve(AuthenticationFlowContext context) {
    context.success();
  }

  @Override
  void proved(AuthenticationFlowContext context, Proved proved) {
    context.success();
  }
}

package org.latchkey.login;

import jakarta.ws.rs.core.Response;
import org.keycloak.authentication.AuthenticationFlowContext;
import org.keycloak.authentication.RequiredActionContext;
import org.keycloak.forms.login.LoginFormsProvider;

/** A page that says why the user cannot go on, and its event. */
public final class DeadEnd {
  private DeadEnd() {}

  /** Not {@code failure()}, which brute-force protection would count as a wrong guess. */
  public static void show(AuthenticationFlowContext context, String eventError, String messageKey) {
    context.getEvent().error(eventError);
    context.forceChallenge(page(context.form(), messageKey));
  }

  public static void show(RequiredActionContext context, String eventError, String messageKey) {
    context.getEvent().clone().error(eventError);
    context.challenge(page(context.form(), messageKey));
  }

  private static Response page(LoginFormsProvider form, String messageKey) {
    return form.setError(messageKey).createErrorPage(Response.Status.FORBIDDEN);
  }
}

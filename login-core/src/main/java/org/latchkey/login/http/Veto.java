package org.latchkey.login.http;

import jakarta.ws.rs.InternalServerErrorException;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.Provider;
import java.util.function.Supplier;
import org.keycloak.events.Event;
import org.keycloak.events.EventBuilder;
import org.keycloak.models.KeycloakContext;
import org.keycloak.models.KeycloakSession;
import org.keycloak.services.error.KeycloakErrorHandler;
import org.keycloak.utils.KeycloakSessionUtil;

/**
 * Undoes what Keycloak offers no hook to prevent. A listener hears of it before the commit; the
 * transaction is rolled back, and the reply is replaced on its way out.
 */
@Provider
public final class Veto implements ContainerResponseFilter {
  private static final String REPLY = "latchkey.veto";
  private static final String FAULT = "latchkey.veto.fault";

  /** Logs the error in place of the success that was heard, and sends this reply. */
  public static void cast(
      KeycloakSession session, Event heard, String error, Supplier<Response> reply) {
    session.getTransactionManager().setRollbackOnly();
    // Keycloak swallows what a listener throws, so a bare refusal stands until the reply is made.
    session.setAttribute(REPLY, Response.status(Response.Status.FORBIDDEN).build());
    KeycloakContext context = session.getContext();
    new EventBuilder(context.getRealm(), session, context.getConnection())
        .event(heard.getType())
        .user(heard.getUserId())
        .client(heard.getClientId())
        .error(error);
    session.setAttribute(REPLY, reply.get());
  }

  /**
   * Does what must go with a change. If that fails, the change is rolled back and answered with a
   * server error, where Keycloak would swallow a listener's error and report a success.
   */
  public static void unlessDone(KeycloakSession session, Runnable consequence) {
    try {
      consequence.run();
    } catch (RuntimeException e) {
      session.getTransactionManager().setRollbackOnly();
      session.setAttribute(FAULT, e);
      throw e;
    }
  }

  @Override
  public void filter(ContainerRequestContext request, ContainerResponseContext response) {
    KeycloakSession session = KeycloakSessionUtil.getKeycloakSession();
    if (session == null) {
      return;
    }
    if (session.getAttribute(REPLY) instanceof Response reply) {
      replace(response, reply);
    } else if (session.getAttribute(FAULT) instanceof RuntimeException fault
        && response.getStatusInfo().getFamily() != Response.Status.Family.SERVER_ERROR) {
      var error = new InternalServerErrorException("change_incomplete", fault);
      replace(response, KeycloakErrorHandler.getResponse(session, error));
    }
  }

  private static void replace(ContainerResponseContext response, Response reply) {
    response.setStatus(reply.getStatus());
    response.getHeaders().remove(HttpHeaders.LOCATION);
    response.setEntity(reply.getEntity(), response.getEntityAnnotations(), reply.getMediaType());
  }
}

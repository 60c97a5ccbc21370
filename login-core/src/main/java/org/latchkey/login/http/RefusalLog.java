package org.latchkey.login.http;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.keycloak.events.Details;
import org.keycloak.events.EventBuilder;
import org.keycloak.events.EventType;
import org.keycloak.models.KeycloakContext;
import org.keycloak.models.KeycloakSession;

/** Writes the Keycloak event for one request's refusal, with what was known by then. */
public final class RefusalLog {
  /** Keeps a stranger from filling the event store. A request that succeeds is never counted. */
  private static final RateLimit STRAYS = new RateLimit("refusals", 300, Duration.ofMinutes(1));

  private final KeycloakSession session;
  private final List<BooleanSupplier> reasonsToOmitAddress = new ArrayList<>();
  private EventType type = EventType.LOGIN;
  private @Nullable String clientId;
  private @Nullable String userId;
  private boolean stray = true;

  public RefusalLog(KeycloakSession session) {
    this.session = session;
  }

  /** The request has spent a hand-off. That can happen once, so its refusal is always logged. */
  public void attribute(EventType eventType, @Nullable String client, @Nullable String user) {
    type = eventType;
    clientId = client;
    userId = user;
    stray = false;
  }

  /** The reason is weighed only if there is a refusal. */
  public void omitAddressIf(BooleanSupplier reason) {
    reasonsToOmitAddress.add(reason);
  }

  /** Returns what to tell the caller: this refusal, or that there have been too many. */
  public Refused record(Refused refused) {
    if (stray) {
      try {
        STRAYS.count(session, Caller.network(session));
      } catch (Refused tooMany) {
        return tooMany;
      }
    }
    boolean anonymous = reasonsToOmitAddress.stream().anyMatch(BooleanSupplier::getAsBoolean);
    KeycloakContext context = session.getContext();
    new EventBuilder(context.getRealm(), session, context.getConnection())
        .event(type)
        .ipAddress(anonymous ? Caller.NOWHERE : Caller.address(session))
        .client(clientId)
        .user(refused.userId().orElse(userId))
        .detail(Details.REASON, refused.reason())
        .detail("uaf_status", Integer.toString(refused.uafStatus()))
        .error(refused.eventError());
    return refused;
  }
}

package org.latchkey.login.signals;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.http.client.methods.HttpPost;
import org.apache.http.entity.ByteArrayEntity;
import org.jboss.logging.Logger;
import org.keycloak.crypto.Algorithm;
import org.keycloak.crypto.SignatureProvider;
import org.keycloak.jose.jws.JWSBuilder;
import org.keycloak.models.ClientModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.latchkey.login.Clock;
import org.latchkey.login.handoff.Handles;
import org.latchkey.login.http.Outbound;
import org.latchkey.login.http.Routes;
import org.latchkey.login.store.DueRows;
import org.latchkey.login.store.StoredJson;
import org.latchkey.login.store.Tables;
import org.latchkey.login.text.PlainText;

/** Tells linked providers what has happened. An event is stored with its cause, and then pushed. */
public final class Transmitter {
  static final DueRows<DeliveryEntity> DELIVERIES =
      new DueRows<>(DeliveryEntity.class, Transmitter::attempt);

  private static final Logger LOG = Logger.getLogger(Transmitter.class);
  private static final Duration FIRST_PAUSE = Duration.ofSeconds(10);
  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(15);

  private Transmitter() {}

  /**
   * Says that a device is a high risk, and that its log-ins must end.
   *
   * @param reason in English, for the receiver's admin
   */
  public static void deviceLockedOut(
      KeycloakSession session, UserModel user, String deviceId, String reason) {
    Map<String, Object> revoked =
        Map.of(
            "event_timestamp",
            Clock.now().getEpochSecond(),
            "initiating_entity",
            "policy",
            "reason_admin",
            Map.of("en", reason));
    Map<String, Object> risk = new HashMap<>(revoked);
    risk.putAll(Map.of("principal", "DEVICE", "current_level", "HIGH", "risk_reason", reason));

    RealmModel realm = session.getContext().getRealm();
    List<SubscriberEntity> subscribers =
        Tables.of(session)
            .createQuery(
                "from LatchkeySubscriber where realmId = :realm and userId = :user",
                SubscriberEntity.class)
            .setParameter("realm", realm.getId())
            .setParameter("user", user.getId())
            .getResultList();
    for (SubscriberEntity subscriber : subscribers) {
      ClientModel client = realm.getClientById(subscriber.clientId);
      if (ReceiverMapper.endpointOf(client).isPresent()) {
        String issuer = Routes.realmUrl(session);
        String device = ReceiverMapper.deviceName(client.getId(), deviceId);
        Map<String, Object> envelope =
            Map.of(
                "iss", issuer,
                "aud", client.getClientId(),
                "iat", Clock.now().getEpochSecond(),
                "txn", Handles.random(),
                "sub_id", Caep.device(issuer, subscriber.subject, device));
        store(session, client, envelope, Map.of(Caep.SESSION_REVOKED, revoked));
        store(session, client, envelope, Map.of(Caep.RISK_LEVEL_CHANGE, risk));
      }
    }
    DELIVERIES.runSoon(session);
  }

  private static void store(
      KeycloakSession session,
      ClientModel client,
      Map<String, Object> envelope,
      Map<String, Object> event) {
    DeliveryEntity row = new DeliveryEntity();
    row.id = Handles.random();
    row.realmId = client.getRealm().getId();
    row.clientId = client.getId();
    row.due = Clock.now().getEpochSecond();
    Map<String, Object> claims = new TreeMap<>(envelope);
    claims.put("jti", row.id);
    claims.put("events", event);
    row.claims = StoredJson.write(claims);
    Tables.of(session).persist(row);
  }

  /** A refusal is tried again too: its usual cause is a setting that an admin can mend. */
  private static void attempt(KeycloakSession session, DeliveryEntity row) {
    ClientModel client = session.getContext().getRealm().getClientById(row.clientId);
    row.due = Clock.now().plus(pauseAfter(++row.attempts)).getEpochSecond();
    Optional<String> failure =
        ReceiverMapper.endpointOf(client).flatMap(endpoint -> push(session, endpoint, row));
    long issuedAt = StoredJson.read(row.claims, JsonNode.class).path("iat").asLong();
    boolean tooLate = row.due >= issuedAt + Caep.LIFETIME.toSeconds();
    if (failure.isPresent()) {
      LOG.warnf(
          "Security event %s did not reach client %s of realm %s, and is %s: %s",
          row.id,
          client.getClientId(),
          client.getRealm().getName(),
          tooLate ? "given up" : "kept",
          failure.get());
    }
    if (failure.isEmpty() || tooLate) {
      Tables.of(session).remove(row);
    }
  }

  static Duration pauseAfter(int attempts) {
    Duration doubled = FIRST_PAUSE.multipliedBy(1L << Math.min(attempts - 1, 20));
    return doubled.compareTo(LONGEST_PAUSE) < 0 ? doubled : LONGEST_PAUSE;
  }

  /** Returns why it failed, if it did. */
  private static Optional<String> push(
      KeycloakSession session, String endpoint, DeliveryEntity row) {
    String token =
        new JWSBuilder()
            .type(Caep.TOKEN_TYPE)
            .content(row.claims.getBytes(UTF_8))
            .sign(session.getProvider(SignatureProvider.class, Algorithm.RS256).signer());
    HttpPost request = new HttpPost(endpoint);
    request.setHeader("Content-Type", Caep.MEDIA_TYPE);
    request.setEntity(new ByteArrayEntity(token.getBytes(UTF_8)));
    try {
      Outbound.Reply reply = Outbound.of(session).send(request);
      return reply.status() == 202
          ? Optional.empty()
          : Optional.of(reply + " " + PlainText.line(reply.body(), 200));
    } catch (IOException e) {
      // Each of its other events would keep every receiver behind it waiting for as long again.
      Tables.of(session)
          .createQuery(
              "update LatchkeyDelivery set due = :due where clientId = :client and due < :due")
          .setParameter("due", row.due)
          .setParameter("client", row.clientId)
          .executeUpdate();
      return Optional.of(e.toString());
    }
  }
}

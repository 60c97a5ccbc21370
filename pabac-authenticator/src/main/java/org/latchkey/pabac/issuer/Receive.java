package org.latchkey.pabac.issuer;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.keycloak.events.Errors;
import org.keycloak.events.EventType;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.latchkey.login.Clock;
import org.latchkey.login.attributes.VerifiedAttributes;
import org.latchkey.login.calls.WalletCall;
import org.latchkey.login.handoff.Question;
import org.latchkey.login.http.JsonBody;
import org.latchkey.login.http.Problem;
import org.latchkey.login.http.RateLimit;
import org.latchkey.login.http.Refused;
import org.latchkey.login.http.Routes;
import org.latchkey.login.text.Wording;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.idemix.Offer;
import org.latchkey.protocols.idemix.RefusedException;

/** The only way to a credential: a device approves, and is offered what its account may have. */
@AutoService(WalletCall.class)
public final class Receive extends WalletCall {
  static final EventType EVENT = EventType.VERIFIABLE_CREDENTIAL_REQUEST;

  private static final String STACK = "stack";
  private static final String TOKENS_ONLY = "u-prove";
  private static final int NONCE_BYTES = 32;

  // Both limits are by account, and counted only once its device has signed.
  private static final RateLimit RECEIPTS = new RateLimit("receipts", 300, Duration.ofMinutes(10));

  /** Lower, since each costs far more. {@link Allowance} bounds those that are completed. */
  private static final RateLimit IDEMIX_RECEIPTS =
      new RateLimit("idemix_receipts", 60, Duration.ofHours(1));

  public Receive() {
    super("receive");
  }

  @Override
  public Plan plan(CallingDevice claimed, JsonBody request, Wording wording) throws Refused {
    Optional<String> stack = request.optionalText(STACK);
    if (!stack.orElse(TOKENS_ONLY).equals(TOKENS_ONLY)) {
      throw Refused.badRequest("\"stack\" must be \"u-prove\", or absent for both stacks.");
    }
    if (TypeConfig.allOf(claimed.session().getContext().getRealm()).isEmpty()) {
      throw new Refused(
          Problem.NOT_ALLOWED, Errors.NOT_ALLOWED, "This realm issues no credentials.");
    }
    return stack.isPresent()
        ? new Plan(EVENT, wording.format("latchkeyReceiveTokens"), Map.of(STACK, TOKENS_ONLY))
        : new Plan(EVENT, wording.format("latchkeyReceive"), Map.of());
  }

  @Override
  public Map<String, Object> perform(CallingDevice proved, Question approved) throws Refused {
    KeycloakSession session = proved.session();
    RealmModel realm = session.getContext().getRealm();
    String userId = proved.user().getId();
    RECEIPTS.count(session, userId);
    Ledger ledger = Ledger.lock(session, realm, userId);
    // The first issuance pins the secret in both stacks.
    boolean withIdemix = !approved.notes().containsKey(STACK) || ledger.pins().isEmpty();
    Map<String, String> verified = new VerifiedAttributes(session).of(proved.user());

    Map<String, Ticket.Part> parts = new HashMap<>();
    List<Map<String, Object>> offers = new ArrayList<>();
    List<Map<String, String>> notOffered = new ArrayList<>();
    for (TypeConfig type : TypeConfig.allOf(realm)) {
      try {
        KeyPair pair = signer(new Keys(session, realm), type);
        Offer offer = offer(pair, Routes.realmUrl(session), verified);
        var part =
            new Ticket.Part(
                offer.keyCounter(),
                offer.toJson(),
                withIdemix,
                Bytes.random(NONCE_BYTES).toBase64Url());
        parts.put(type.id(), part);
        offers.add(describe(type, pair, part));
      } catch (Refused why) {
        notOffered.add(Map.of("type", type.id(), "name", type.name(), "message", why.sentence()));
      }
    }
    if (withIdemix && !offers.isEmpty()) {
      // It still holds at the commit, since any other commit in between voids the ticket.
      ledger.allowance().require(Clock.now());
      IDEMIX_RECEIPTS.count(session, userId);
    }
    var ticket = new Ticket(userId, proved.deviceId(), ledger.serial(), parts);
    return Map.of(
        Ticket.NAME,
        ticket.store(session, Ticket.Step.COMMIT),
        "offers",
        offers,
        "notOffered",
        notOffered);
  }

  private static KeyPair signer(Keys keys, TypeConfig type) throws Refused {
    return keys.schedule(type.id())
        .signer(Clock.now())
        .flatMap(keys::pair)
        .orElseThrow(
            () ->
                new Refused(
                    Problem.NOT_ALLOWED,
                    "keys_not_ready",
                    "Its keys are still being made. Try again in a minute."));
  }

  /** Under the key's own layout, which lags behind an admin's change until its successor signs. */
  private static Offer offer(KeyPair pair, String url, Map<String, String> verified)
      throws Refused {
    try {
      return pair.idemixIssuer(url)
          .startIssuance(pair.type(), Claims.of(pair.type(), verified), Clock.now());
    } catch (RefusedException e) {
      throw Refused.badRequest(
          "It cannot be issued: " + e.getMessage() + ". Ask your administrator.");
    }
  }

  private static Map<String, Object> describe(TypeConfig type, KeyPair pair, Ticket.Part part) {
    Map<String, Object> offer = new LinkedHashMap<>();
    offer.put("type", type.id());
    if (part.withIdemix()) {
      offer.put(Issuance.IDEMIX, part.offer());
      offer.put("keyProof", pair.keyProof());
    }
    offer.put(Issuance.U_PROVE, Map.of("kid", pair.kid(), "nonce", part.tokenState()));
    return offer;
  }
}

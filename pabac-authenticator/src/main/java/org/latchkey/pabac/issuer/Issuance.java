package org.latchkey.pabac.issuer;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.keycloak.events.Details;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.latchkey.login.Clock;
import org.latchkey.login.accounts.Accounts;
import org.latchkey.login.http.JsonBody;
import org.latchkey.login.http.Problem;
import org.latchkey.login.http.RefusalLog;
import org.latchkey.login.http.Refused;
import org.latchkey.login.http.Routes;
import org.latchkey.login.text.PlainText;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.idemix.Accumulator;
import org.latchkey.protocols.idemix.Commitment;
import org.latchkey.protocols.idemix.Offer;
import org.latchkey.protocols.idemix.Pseudonym;
import org.latchkey.protocols.idemix.Refusal;
import org.latchkey.protocols.idemix.Verdict;
import org.latchkey.protocols.uprove.BlindedBatch;
import org.latchkey.protocols.uprove.DeviceProof;
import org.latchkey.protocols.uprove.IssuanceException;
import org.latchkey.protocols.uprove.IssuerSession;
import org.latchkey.protocols.uprove.ProvenDevice;

/**
 * The two steps after {@link Receive}, for one request. A refusal is committed like a success, so
 * each step checks everything before it writes anything.
 */
final class Issuance {
  static final String IDEMIX = "idemix";
  static final String U_PROVE = "uProve";

  private static final int BATCH = org.latchkey.protocols.uprove.Issuer.MAX_BATCH;

  private final KeycloakSession session;
  private final Keys keys;
  private final Ticket ticket;
  private final UserModel user;
  private final Ledger ledger;
  private final SameSecret secret;

  private record Signed(Offer offer, Verdict.Issued issued) {}

  private Issuance(KeycloakSession session, Ticket ticket) throws Refused {
    RealmModel realm = session.getContext().getRealm();
    this.session = session;
    this.keys = new Keys(session, realm);
    this.ticket = ticket;
    this.user = Accounts.usable(session, ticket.userId());
    this.ledger = Ledger.lock(session, realm, ticket.userId());
    this.secret = new SameSecret(ledger.pins());
    if (ledger.serial() != ticket.serial()) {
      throw Ticket.over(
          "The account has changed, or another issuance came in between. Receive again.");
    }
  }

  /** Spends the request's ticket, and locks its account. */
  static Issuance resume(
      KeycloakSession session, RefusalLog log, Ticket.Step step, JsonBody request) throws Refused {
    Ticket ticket = Ticket.take(session, step, request);
    log.attribute(Receive.EVENT, null, ticket.userId());
    return new Issuance(session, ticket);
  }

  /** Signs the Idemix commitments, and opens the account's one U-Prove session. */
  Map<String, Object> commit(JsonBody request) throws Refused {
    Map<String, String> commitments = request.texts(IDEMIX);
    Map<String, String> deviceProofs = request.texts(U_PROVE);
    if (commitments.isEmpty() && deviceProofs.isEmpty()) {
      throw Refused.badRequest("The request answers none of the offers.");
    }
    Map<String, String> tokenOffers = new TreeMap<>();
    Map<String, Ticket.Part> sessions = new HashMap<>();
    for (Map.Entry<String, String> proof : deviceProofs.entrySet()) {
      Ticket.Part part = part(proof.getKey());
      var started = startTokens(part, proof.getValue());
      tokenOffers.put(proof.getKey(), started.offer().toJson());
      sessions.put(
          proof.getKey(),
          new Ticket.Part(part.keyCounter(), "", false, started.session().toJson()));
    }
    Map<String, Signed> credentials = new TreeMap<>();
    for (Map.Entry<String, String> commitment : commitments.entrySet()) {
      credentials.put(commitment.getKey(), signIdemix(commitment.getKey(), commitment.getValue()));
    }
    ledger.pin(secret.pins());
    ledger.advance();
    if (!credentials.isEmpty()) {
      ledger.allowance().spend(Clock.now());
    }
    Map<String, String> signatures = record(credentials);
    Accounts.event(session, Receive.EVENT, user)
        .detail(Details.CREDENTIAL_ID, ticket.deviceId())
        .detail("idemix", signatures.keySet())
        .detail("u_prove", tokenOffers.keySet())
        .success();
    var next = new Ticket(ticket.userId(), ticket.deviceId(), ledger.serial(), sessions);
    return Map.of(
        Ticket.NAME,
        next.store(session, Ticket.Step.SIGN),
        IDEMIX,
        signatures,
        U_PROVE,
        tokenOffers);
  }

  /** Signs the blinded tokens. Their session left the store with the ticket. */
  Map<String, Object> sign(JsonBody request) throws Refused {
    Map<String, String> batches = new TreeMap<>();
    for (Map.Entry<String, String> blinded : request.texts(U_PROVE).entrySet()) {
      batches.put(blinded.getKey(), signTokens(part(blinded.getKey()), blinded.getValue()));
    }
    ledger.acknowledge();
    ledger.revokeSuperseded();
    return Map.of(U_PROVE, batches);
  }

  private org.latchkey.protocols.uprove.Issuer.Started startTokens(Ticket.Part part, String proof)
      throws Refused {
    KeyPair pair = pair(term(part));
    ProvenDevice device;
    try {
      device =
          pair.tokenIssuer()
              .checkDevice(DeviceProof.fromJson(proof), Bytes.fromBase64Url(part.tokenState()));
    } catch (FormatException e) {
      throw unreadable(e);
    } catch (IssuanceException e) {
      throw notAccepted(String.valueOf(e.getMessage()));
    }
    secret.requireUProve(device.pin().toBase64Url());
    Instant now = Clock.now();
    Map<String, String> values = Claims.inToken(pair.schema(), offerIn(part).values(), now);
    return pair.tokenIssuer().start(device, values, BATCH, now);
  }

  private String signTokens(Ticket.Part part, String blinded) throws Refused {
    KeyPair pair = pair(term(part));
    IssuerSession open = Own.read(() -> IssuerSession.fromJson(part.tokenState()));
    try {
      return pair.tokenIssuer()
          .finish(open, BlindedBatch.fromJson(blinded, pair.parameters()), Clock.now())
          .toJson();
    } catch (FormatException e) {
      throw unreadable(e);
    } catch (IssuanceException e) {
      String sentence = e.getMessage() + ".";
      throw e.reason() == IssuanceException.Reason.SESSION_OVER
          ? Ticket.over(sentence)
          : Refused.badRequest(sentence);
    }
  }

  private Signed signIdemix(String type, String answer) throws Refused {
    Ticket.Part part = part(type);
    if (!part.withIdemix()) {
      throw notOffered(type);
    }
    Commitment commitment;
    try {
      commitment = Commitment.fromJson(answer);
    } catch (FormatException e) {
      throw unreadable(e);
    }
    Term term = term(part);
    KeyPair pair = pair(term);
    Optional<Accumulator> accumulator = keys.accumulator(term, pair);
    if (accumulator.isPresent() != pair.type().isRevocable()) {
      throw keyGone();
    }
    Offer offer = offerIn(part);
    Verdict.OfIssuance verdict =
        pair.idemixIssuer(Routes.realmUrl(session))
            .finishIssuance(offer, commitment, secret.idemix().map(Pseudonym::new), accumulator);
    if (verdict instanceof Verdict.Issued issued) {
      secret.requireIdemix(issued.pin().id());
      return new Signed(offer, issued);
    }
    var refused = (Verdict.Refused) verdict;
    throw refused.reason() == Refusal.WRONG_SECRET
        ? SameSecret.wrong()
        : notAccepted(refused.detail());
  }

  /** Returns the signatures, which may be sent now that they can be revoked. */
  private Map<String, String> record(Map<String, Signed> credentials) {
    Map<String, String> signatures = new TreeMap<>();
    credentials.forEach(
        (type, signed) -> {
          signed
              .issued()
              .handle()
              .ifPresent(handle -> ledger.record(ticket.deviceId(), type, signed.offer(), handle));
          signatures.put(type, signed.issued().signature().toJson());
        });
    ledger.revokeSuperseded();
    return signatures;
  }

  private Ticket.Part part(String type) throws Refused {
    return Optional.ofNullable(ticket.parts().get(type)).orElseThrow(() -> notOffered(type));
  }

  private Term term(Ticket.Part part) throws Refused {
    return keys.term(part.keyCounter()).orElseThrow(Issuance::keyGone);
  }

  private KeyPair pair(Term term) throws Refused {
    return keys.pair(term).orElseThrow(Issuance::keyGone);
  }

  private static Offer offerIn(Ticket.Part part) {
    return Own.read(() -> Offer.fromJson(part.offer()));
  }

  private static Refused keyGone() {
    return Ticket.over("The key of this issuance has been withdrawn. Receive again.");
  }

  private static Refused notOffered(String type) {
    return Refused.badRequest("\"" + PlainText.name(type) + "\" was not offered in that stack.");
  }

  private static Refused unreadable(FormatException e) {
    return Refused.badRequest("The answer cannot be read: " + e.problem() + ".");
  }

  private static Refused notAccepted(String cause) {
    return new Refused(Problem.NOT_ACCEPTED, "invalid_proof", "The wallet's proof is not valid.")
        .because(cause);
  }
}

package org.latchkey.uaf.routes;

import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.keycloak.common.util.Time;
import org.keycloak.models.KeycloakSession;
import org.latchkey.login.handoff.DeviceSide;
import org.latchkey.login.handoff.HandOff;
import org.latchkey.login.http.JsonBody;
import org.latchkey.login.http.RefusalLog;
import org.latchkey.login.http.Refused;
import org.latchkey.login.http.Routes;
import org.latchkey.protocols.uaf.Operation;
import org.latchkey.protocols.uaf.Refusal;
import org.latchkey.protocols.uaf.UafResponse;
import org.latchkey.uaf.calls.Calls;
import org.latchkey.uaf.calls.RemoveDevice;
import org.latchkey.uaf.enrolment.Enrolment;
import org.latchkey.uaf.signing.Signatures;
import org.latchkey.uaf.signing.SignedText;
import org.latchkey.uaf.signing.Verdicts;

/**
 * UAF's HTTPS transport profile, over the same hand-offs as our wallets use. It sends no CORS
 * header and takes no content type that a form could send: that keeps other sites' pages out.
 */
final class Transport {
  private static final String CONTENT_TYPE = "application/fido+uaf; charset=utf-8";
  private static final Pattern ACCEPTED_TYPE =
      Pattern.compile("(?i)\\s*application/fido\\+uaf\\s*(;.*)?");
  private static final int OK = 1200;

  private final KeycloakSession session;
  private final RefusalLog log;
  private final DeviceSide device;

  private interface Exchange {
    Map<String, Object> reply(JsonBody envelope) throws Refused;
  }

  Transport(KeycloakSession session) {
    this.session = session;
    this.log = new RefusalLog(session);
    this.device = new DeviceSide(session, log);
  }

  /** GetUAFRequest, answered by ReturnUAFRequest. */
  Response getRequest(InputStream body) {
    return exchange(body, this::request);
  }

  /** SendUAFResponse, answered by ServerResponse. */
  Response sendResponse(InputStream body) {
    return exchange(body, this::response);
  }

  private Map<String, Object> request(JsonBody envelope) throws Refused {
    Optional<Operation> wanted = operation(envelope);
    JsonBody context = JsonBody.parse(envelope.text("context"));
    // Nothing signs a deregistration, so the key first confirms it as a transaction.
    boolean removal = wanted.equals(Optional.of(Operation.DEREGISTRATION));
    HandOff handOff =
        removal ? new Calls(session).begin(RemoveDevice.NAME, context) : device.open(context);
    String kind = handOff.question().kind();
    Operation needed =
        Enrolment.KIND.equals(kind) ? Operation.REGISTRATION : Operation.AUTHENTICATION;
    Object message =
        Signatures.LOG_IN.equals(kind) && context.flag("plain", false)
            ? new Signatures(session).plainRequest(handOff).toJson()
            : device.describe(handOff).get("uafRequest");
    if (message == null || (!removal && wanted.orElse(needed) != needed)) {
      throw Refused.badRequest("This link does not ask for that UAF operation.");
    }
    return Map.of(
        "uafRequest",
        message,
        "op",
        needed.wireName(),
        "lifetimeMillis",
        1000 * handOff.secondsLeft(Time.currentTime()));
  }

  private Map<String, Object> response(JsonBody envelope) throws Refused {
    String message = envelope.text("uafResponse");
    String name =
        JsonBody.parse(envelope.optionalText("context").orElse("{}"))
            .optionalText("deviceName")
            .orElse("");
    Map<String, Object> result =
        device.answer(
            handleIn(UafResponse.of(message)),
            JsonBody.of(
                Map.of(
                    "uafResponse",
                    message,
                    "deviceName",
                    name,
                    SignedText.SHOWN_BY_AUTHENTICATOR,
                    "true")));
    Object deregistration = result.get(RemoveDevice.DEREGISTRATION);
    return deregistration == null ? Map.of() : Map.of("newUAFRequest", deregistration);
  }

  private static String handleIn(UafResponse response) throws Refused {
    return response
        .serverData()
        .orElseThrow(
            () ->
                response
                    .defect()
                    .map(Verdicts::refused)
                    .orElseGet(() -> Verdicts.refused(Refusal.WRONG_SERVER_DATA)));
  }

  private static Optional<Operation> operation(JsonBody envelope) throws Refused {
    Optional<String> op = envelope.optionalText("op");
    Optional<Operation> known = op.flatMap(Operation::fromWireName);
    if (op.isPresent() && known.isEmpty()) {
      throw Refused.badRequest("\"op\" must be Reg, Auth or Dereg.");
    }
    return known;
  }

  /** Every UAF outcome is HTTP 200; the status code inside says which. */
  private Response exchange(InputStream body, Exchange exchange) {
    String type =
        session.getContext().getRequestHeaders().getHeaderString(HttpHeaders.CONTENT_TYPE);
    if (type == null || !ACCEPTED_TYPE.matcher(type).matches()) {
      return refusal(415, Refused.badRequest("The content type must be " + CONTENT_TYPE + "."));
    }
    try {
      Routes.requireUsableRealm(session);
      Map<String, Object> reply = new LinkedHashMap<>(Map.of("statusCode", OK));
      reply.putAll(exchange.reply(JsonBody.read(body)));
      return Routes.json(200, reply).type(CONTENT_TYPE).build();
    } catch (Refused refused) {
      return refusal(200, refused);
    }
  }

  private Response refusal(int httpStatus, Refused refused) {
    Refused told = log.record(refused);
    return Routes.json(
            httpStatus, Map.of("statusCode", told.uafStatus(), "description", told.sentence()))
        .type(CONTENT_TYPE)
        .build();
  }
}

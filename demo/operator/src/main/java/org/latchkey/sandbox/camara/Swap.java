package org.latchkey.sandbox.camara;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.latchkey.sandbox.http.Json;
import org.latchkey.sandbox.http.Refusal;
import org.latchkey.sandbox.http.Request;
import org.latchkey.sandbox.network.Access;
import org.latchkey.sandbox.network.Gateway;
import org.latchkey.sandbox.network.PhoneNumber;
import org.latchkey.sandbox.network.Subscriber;

/** SIM Swap and Device Swap, which differ in little but their names. */
final class Swap {
  private static final int DEFAULT_HOURS = 240;

  /** An API in one version. */
  enum Api {
    SIM("sim-swap", "v2"),
    SIM_V1("sim-swap", "v1"),
    DEVICE("device-swap", "v1");

    final String scope;
    final String path;

    Api(String name, String version) {
      scope = name;
      path = name + "/" + version;
    }
  }

  private final Gateway gateway;
  private final Api api;
  private final Access access;

  Swap(Gateway gateway, Api api, Access access) {
    this.gateway = gateway;
    this.api = api;
    this.access = access;
  }

  ObjectNode check(Request request) throws Refusal {
    CamaraApis.requireScope(access, api.scope + ":check", api.scope);
    ObjectNode body = request.json();
    Duration maxAge = maxAge(body.path("maxAge"));
    Subscriber subscriber = subscriber(body);
    if (subscriber.withheld) {
      throw new Refusal(
          422, code("SERVICE_NOT_APPLICABLE", "NOT_SUPPORTED"), "Nothing is told of this line.");
    }
    return Json.object().put("swapped", changedWithin(maxAge, subscriber));
  }

  ObjectNode retrieveDate(Request request) throws Refusal {
    CamaraApis.requireScope(access, api.scope + ":retrieve-date", api.scope);
    Subscriber subscriber = subscriber(request.json());
    String member = api == Api.DEVICE ? "latestDeviceChange" : "latestSimChange";
    ObjectNode answer = Json.object().putNull(member);
    if (subscriber.withheld) {
      return answer;
    }
    Optional<Duration> monitored = gateway.operator().monitoredPeriod();
    if (monitored.isEmpty() || changedWithin(monitored.get(), subscriber)) {
      return answer.put(member, changedAt(subscriber).toString());
    }
    return api == Api.SIM_V1 ? answer : answer.put("monitoredPeriod", monitored.get().toDays());
  }

  private Duration maxAge(JsonNode sent) throws Refusal {
    Refusal.require(sent.isMissingNode() || sent.isInt(), "maxAge is a whole number of hours.");
    int hours = sent.asInt(DEFAULT_HOURS);
    int longest = gateway.operator().longestCheck();
    if (hours < 1 || hours > longest) {
      throw new Refusal(
          code("OUT_OF_RANGE", "INVALID_ARGUMENT"), "maxAge is from 1 to " + longest + " hours.");
    }
    return Duration.ofHours(hours);
  }

  private Subscriber subscriber(ObjectNode body) throws Refusal {
    return identify(body.path("phoneNumber"))
        .flatMap(gateway::subscriber)
        .orElseThrow(
            () ->
                new Refusal(
                    404,
                    code("IDENTIFIER_NOT_FOUND", "NOT_FOUND"),
                    "The number is not this operator's."));
  }

  /** The token or the body names the line, never both. SIM Swap 1 lets them agree. */
  private Optional<PhoneNumber> identify(JsonNode sent) throws Refusal {
    Access.User user = access.user();
    if (sent.isMissingNode()) {
      if (user == null) {
        throw new Refusal(
            422,
            code("MISSING_IDENTIFIER", "UNIDENTIFIABLE_PHONE_NUMBER"),
            "Neither the token nor the body names a line.");
      }
      return Optional.of(user.number());
    }
    Optional<PhoneNumber> number = PhoneNumber.ofE164(sent.asText());
    if (user != null && api != Api.SIM_V1) {
      throw new Refusal(422, "UNNECESSARY_IDENTIFIER", "The token names the line already.");
    }
    if (user != null && !user.number().e164().equals(sent.asText())) {
      throw new Refusal(403, "INVALID_TOKEN_CONTEXT", "The token is for another line.");
    }
    return number;
  }

  private boolean changedWithin(Duration period, Subscriber subscriber) {
    return !changedAt(subscriber).isBefore(gateway.now().minus(period));
  }

  private Instant changedAt(Subscriber subscriber) {
    return api == Api.DEVICE ? subscriber.deviceChangedAt : subscriber.simChangedAt;
  }

  private String code(String present, String inSimSwap1) {
    return api == Api.SIM_V1 ? inSimSwap1 : present;
  }
}

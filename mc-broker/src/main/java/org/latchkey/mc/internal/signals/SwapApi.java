package org.latchkey.mc.internal.signals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.UUID;
import org.latchkey.mc.Answer;
import org.latchkey.mc.Change;
import org.latchkey.mc.PhoneNumber;
import org.latchkey.mc.internal.wire.Call;
import org.latchkey.mc.internal.wire.OperatorFault;
import org.latchkey.mc.internal.wire.Reply;
import org.latchkey.mc.internal.wire.Transport;

/**
 * CAMARA's SIM Swap or Device Swap, which differ in their names only.
 *
 * @param base the address with its version, such as {@code https://api.example.com/sim-swap/v2}
 * @param scope one that covers both calls, or both of the narrower ones
 */
public record SwapApi(Kind kind, URI base, String scope, CamaraTokens tokens, Transport transport) {
  /** The longest period that {@code check} can be asked about. */
  public static final int MOST_HOURS_CHECKED = 2400;

  /** With these a market says that it tells no date; it may still answer {@code check}. */
  private static final Set<Integer> NO_DATES = Set.of(403, 404, 422, 501);

  /** What was swapped. */
  public enum Kind {
    SIM("latestSimChange"),
    DEVICE("latestDeviceChange");

    private final String dateMember;

    Kind(String dateMember) {
      this.dateMember = dateMember;
    }
  }

  /** Asks for the date, and failing that whether there was a change in this period. */
  public Change lastChange(PhoneNumber number, Duration period, Instant now) throws OperatorFault {
    String token = tokens.obtain(scope, number);
    ObjectNode line = JsonNodeFactory.instance.objectNode();
    if (!tokens.grant().namesSubscriber()) {
      line.put("phoneNumber", number.e164());
    }
    Reply dated = post("retrieve-date", line, token);
    Change change = NO_DATES.contains(dated.status()) ? Change.UNKNOWN : date(dated.json(), now);
    if (change.since(now.minus(period)) != Answer.UNKNOWN) {
      return change;
    }
    long hours = Math.max(1, Math.min(period.toHours(), MOST_HOURS_CHECKED));
    JsonNode swapped = post("check", line.put("maxAge", hours), token).json().path("swapped");
    if (!swapped.isBoolean()) {
      throw OperatorFault.badReply("the reply lacks swapped");
    }
    return change.and(Change.inTheLast(Duration.ofHours(hours), swapped.booleanValue(), now));
  }

  /** Null with a monitored period means no change in it; null alone means nothing. */
  private Change date(JsonNode reply, Instant now) {
    JsonNode date = reply.path(kind.dateMember);
    JsonNode days = reply.path("monitoredPeriod");
    return date.isNull() && days.isInt() && days.intValue() > 0
        ? Change.inTheLast(Duration.ofDays(days.intValue()), false, now)
        : Times.read(date.asText());
  }

  private Reply post(String operation, JsonNode body, String token) throws OperatorFault {
    URI url = URI.create(base.toString().replaceFirst("/*$", "/") + operation);
    return transport.send(
        Call.postJson(url, body).bearing(token).with("x-correlator", UUID.randomUUID().toString()));
  }
}

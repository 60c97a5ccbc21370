package org.latchkey.mc.internal.signals;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.latchkey.mc.Answer;
import org.latchkey.mc.Change;
import org.latchkey.mc.PhoneNumber;
import org.latchkey.mc.SimStatus;
import org.latchkey.mc.internal.wire.Call;
import org.latchkey.mc.internal.wire.Credentials;
import org.latchkey.mc.internal.wire.OperatorFault;
import org.latchkey.mc.internal.wire.Transport;

/**
 * Mobile Connect's account takeover protection.
 *
 * @param flagPeriod how far back an operator looks that answers with true or false. The reply does
 *     not say; without it such an answer is unknown
 */
public record Atp(
    URI tokenUrl,
    URI url,
    Credentials credentials,
    @Nullable Duration flagPeriod,
    Transport transport) {

  public SimStatus about(PhoneNumber number, Instant now) throws OperatorFault {
    var grant = Map.of("grant_type", "client_credentials", "scope", "mc_atp");
    String token = transport.send(Call.post(tokenUrl, grant).as(credentials)).accessToken();
    Call question =
        Call.post(url, Map.of())
            .bearing(token)
            .with("User-ID-Type", "msisdn")
            .with("User-ID", number.msisdn());
    return read(transport.send(question).json(), flagPeriod, now);
  }

  /** Two spellings are in use, one with a typing error of its own. */
  static SimStatus read(JsonNode reply, @Nullable Duration flagPeriod, Instant now) {
    return new SimStatus(
        change(either(reply, "sim_change", "simChange"), flagPeriod, now),
        change(either(reply, "device_change", "deviceChange"), flagPeriod, now),
        flag(either(reply, "is_lost_stolen", "isLostStolen"), "true", "false"),
        Times.read(either(reply, "lost_stolen_date", "lostStolenDate")),
        flag(
            either(reply, "is_unconditional_call_divert_active", "isUncontidionalCallDivertActive"),
            "true",
            "false"),
        flag(either(reply, "account_state", "accountState"), "active", "inactive"));
  }

  /** As text, since booleans come as strings too. */
  private static String either(JsonNode reply, String name, String otherName) {
    return reply.path(reply.has(name) ? name : otherName).asText();
  }

  private static Answer flag(String value, String yes, String no) {
    if (value.equalsIgnoreCase(yes)) {
      return Answer.YES;
    }
    return value.equalsIgnoreCase(no) ? Answer.NO : Answer.UNKNOWN;
  }

  private static Change change(String value, @Nullable Duration flagPeriod, Instant now) {
    Answer changed = flag(value, "true", "false");
    if (changed == Answer.UNKNOWN) {
      return Times.read(value);
    }
    return flagPeriod == null
        ? Change.UNKNOWN
        : Change.inTheLast(flagPeriod, changed == Answer.YES, now);
  }
}

package org.latchkey.mc.internal.discovery;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.latchkey.mc.PhoneNumber;
import org.latchkey.mc.internal.discovery.Finding.Identified;
import org.latchkey.mc.internal.wire.Cache;
import org.latchkey.mc.internal.wire.Call;
import org.latchkey.mc.internal.wire.Credentials;
import org.latchkey.mc.internal.wire.Members;
import org.latchkey.mc.internal.wire.OperatorFault;
import org.latchkey.mc.internal.wire.Reply;
import org.latchkey.mc.internal.wire.Transport;

/**
 * Asks a discovery service, and keeps an operator for as long as the reply allows. Errors and
 * selection pages are never kept.
 *
 * @param returnUrl where operator selection sends the browser; registered with the service
 */
public record Discovery(
    URI url,
    Credentials credentials,
    String returnUrl,
    Transport transport,
    Cache cache,
    InstantSource clock) {
  /** Numbers are ported, so this only spans a log-in and its retries. */
  static final Duration LONGEST_BY_NUMBER = Duration.ofMinutes(15);

  static final Duration LONGEST_BY_NETWORK = Duration.ofDays(180);

  private static final List<String> PERSONAL = List.of("subscriber_id", "subscriber_id_token");

  public Finding find(PhoneNumber number) throws OperatorFault {
    return find(number.e164(), Map.of("MSISDN", number.msisdn()), LONGEST_BY_NUMBER, List.of());
  }

  /** Everybody on a network shares its entry, so that names no subscriber. */
  public Finding find(Network network) throws OperatorFault {
    var query = Map.of("Selected-MCC", network.mcc(), "Selected-MNC", network.mnc());
    return find(network.toString(), query, LONGEST_BY_NETWORK, PERSONAL);
  }

  /** With nothing to go by, the service answers with its selection page. */
  public Finding findNobody() throws OperatorFault {
    return Finding.read(ask(Map.of()));
  }

  /** After a failure at the operator, which may have changed our credentials or lost the number. */
  public void forget(PhoneNumber number, @Nullable Network network) {
    cache.remove(key(number.e164()));
    if (network != null) {
      cache.remove(key(network.toString()));
    }
  }

  private Finding find(
      String subject, Map<String, String> query, Duration longest, List<String> unwanted)
      throws OperatorFault {
    Optional<String> kept = cache.get(key(subject));
    if (kept.isPresent()) {
      return Finding.read(new Reply(200, kept.get()).json());
    }
    ObjectNode reply = (ObjectNode) ask(query);
    reply.remove(unwanted);
    if (reply.get("response") instanceof ObjectNode operator) {
      operator.remove(unwanted);
    }
    Finding finding = Finding.read(reply);
    if (finding instanceof Identified operator) {
      Duration allowed = Duration.between(clock.instant(), operator.expires());
      if (allowed.toSeconds() > 0) {
        cache.put(key(subject), reply.toString(), Collections.min(List.of(allowed, longest)));
      }
    }
    return finding;
  }

  private JsonNode ask(Map<String, String> query) throws OperatorFault {
    String correlation = UUID.randomUUID().toString();
    Map<String, String> form = new HashMap<>(query);
    form.put("Redirect_URL", returnUrl);
    form.put("correlation_id", correlation);
    // The header asks for the selection page's address in JSON, where a browser would get a 302.
    JsonNode reply =
        transport.send(Call.post(url, form).as(credentials).with("X-Redirect", "APP")).json();
    Members.requireCorrelation(reply, correlation);
    return reply;
  }

  private String key(String subject) {
    return String.join(" ", "discovery", url.toString(), credentials.id(), subject);
  }
}

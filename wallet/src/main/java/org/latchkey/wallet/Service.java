package org.latchkey.wallet;

import java.util.Optional;
import java.util.function.Predicate;
import org.latchkey.wallet.internal.Json;

/**
 * The OpenID Connect client that is asking, as the realm describes it.
 *
 * @param clientId what a pseudonym is for, together with the realm. Show it beside the name.
 * @param host where the browser returns to; empty for a client without a web address
 */
public record Service(String clientId, String name, Optional<String> host) {
  static Service from(Json service) {
    String host = service.has("host") ? Opened.name(service, "host") : "";
    return new Service(
        Opened.name(service, "clientId"),
        Opened.name(service, "name"),
        Optional.of(host).filter(Predicate.not(String::isEmpty)));
  }
}

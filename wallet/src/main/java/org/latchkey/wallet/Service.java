package org.latchkey.wallet;

import java.util.Optional;
import org.latchkey.wallet.internal.Json;

/**
 * The OpenID Connect client that is asking, as the realm describes it.
 *
 * @param host where the browser returns to; empty for a client without a web address
 */
public record Service(String clientId, String name, Optional<String> host) {
  static Service from(Json service) {
    return new Service(
        service.text("clientId"),
        service.text("name"),
        service.optionalText("host").filter(host -> !host.isEmpty()));
  }
}

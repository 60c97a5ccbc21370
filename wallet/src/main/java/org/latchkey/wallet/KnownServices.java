package org.latchkey.wallet;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.latchkey.wallet.internal.Json;

/**
 * The services that got a pseudonym, within a {@link WalletState}. A pseudonym follows from the
 * client id alone, so a verifier could fetch one service's under the name of another.
 */
final class KnownServices {
  private static final String SERVICES = "services";
  private static final String VERIFIER = "verifier";

  private final Json root;

  KnownServices(Json root) {
    this.root = root;
  }

  /** Finds damage. */
  void check() {
    for (Json entry : root.optionalObjects(SERVICES)) {
      entry.text(VERIFIER);
      Service.from(entry);
    }
  }

  Optional<Service> find(Realm verifier, String clientId) {
    return entry(verifier, clientId).map(Service::from);
  }

  void remember(Realm verifier, Service service) {
    ObjectNode entry = entry(verifier, service.clientId()).map(Json::node).orElseGet(this::add);
    entry.put(VERIFIER, verifier.url()).put("clientId", service.clientId());
    entry.put("name", service.name()).put("host", service.host().orElse(""));
  }

  private ObjectNode add() {
    return root.node().withArrayProperty(SERVICES).addObject();
  }

  private Optional<Json> entry(Realm verifier, String clientId) {
    return root.optionalObjects(SERVICES).stream()
        .filter(each -> each.text(VERIFIER).equals(verifier.url()))
        .filter(each -> each.text("clientId").equals(clientId))
        .findFirst();
  }
}

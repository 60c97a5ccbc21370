package org.latchkey.protocols.idemix;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * The party that a showing is for. A request does not carry it: the verifier takes it from its own
 * state, and the wallet from where it really fetched the request, so a relayed request gets a proof
 * that is of no use elsewhere.
 *
 * @param verifier the verifier's URL, with no final slash
 * @param service the client id of the service that asks
 */
public record Audience(String verifier, String service) {
  public Audience {
    Domain.requireUrl(verifier);
    if (service.isEmpty() || !UTF_8.newEncoder().canEncode(service)) {
      throw new IllegalArgumentException("A service's id is Unicode text that is not empty");
    }
  }
}

package org.latchkey.demo.internal.shop;

import java.net.URI;

/**
 * All that the shop needs to know of an OpenID provider.
 *
 * @param id names the provider in the shop's own links
 * @param name names it for people
 * @param anonymous whether it checks proofs, and has no accounts
 */
public record Registration(
    String id, String name, boolean anonymous, URI issuer, String clientId, String secret) {
  @Override
  public String toString() {
    return clientId + " at " + issuer;
  }
}

package org.latchkey.login.handoff;

/**
 * The OIDC client on whose behalf a device is asked.
 *
 * @param host where the browser goes afterwards, which unlike the name the client cannot make up
 */
public record Service(String clientId, String name, String host) {
  /** As a text to sign names it. */
  public String nameAndHost() {
    return host.isEmpty() ? name : name + " (" + host + ")";
  }
}

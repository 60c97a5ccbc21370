package org.latchkey.pseudonym.internal;

import org.keycloak.representations.AccessToken;
import org.keycloak.representations.JsonWebToken;

/** Puts a subject in every place where Keycloak would otherwise name the user unasked. */
record Disguise(String subject) {
  private static final String USERNAME = "username";

  void applyTo(JsonWebToken token) {
    token.setSubject(subject);
    // Some mappers write `sub` among the other claims, where it would win or appear twice.
    token.getOtherClaims().remove(JsonWebToken.SUBJECT);
  }

  void applyToIntrospection(AccessToken reply) {
    applyTo(reply);
    // Keycloak fills an absent `username` with the real one.
    if (reply.getPreferredUsername() == null
        && !reply.getOtherClaims().containsKey(AccessToken.PREFERRED_USERNAME)) {
      reply.getOtherClaims().putIfAbsent(USERNAME, subject);
    }
    // Only its audience may introspect a token, and `openid` alone yields none. Keycloak already
    // gives a service these claims for its refresh token.
    if (reply.getAudience() == null || reply.getAudience().length == 0) {
      reply.audience(reply.getIssuedFor());
    }
  }
}

package org.latchkey.mc.broker;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.latchkey.login.http.Caller;
import org.latchkey.login.http.RateLimit;
import org.latchkey.login.http.Refused;
import org.latchkey.mc.PhoneNumber;
import org.latchkey.mc.Trouble;
import org.latchkey.mc.internal.settings.Settings;
import org.latchkey.mc.internal.wire.OperatorFault;

/**
 * Bounds how often we have an operator contact a phone. The owner's requests are counted apart from
 * everybody else's, so that a stranger who knows the number cannot use them up.
 */
final class TextLimits {
  private static final Duration HOUR = Duration.ofHours(1);

  /** Many people can be behind one address. */
  private static final int USERS_PER_ADDRESS = 10;

  private final KeycloakSession session;
  private final int perHour;

  TextLimits(KeycloakSession session, Settings settings) {
    this.session = session;
    this.perHour = settings.textsPerHour();
  }

  /** Before discovery, which is paid for too. */
  void countAsker(@Nullable UserModel user) throws OperatorFault {
    if (user == null) {
      count("address", perHour * USERS_PER_ADDRESS, Caller.network(session));
    } else {
      count("user", perHour, user.getId());
    }
  }

  /** For a number that the asker has not linked. No one asker gets all of its share. */
  void countStranger(@Nullable UserModel user, PhoneNumber number) throws OperatorFault {
    String asker = user == null ? Caller.network(session) : user.getId();
    count("number-and-asker", Math.max(1, perHour * 2 / 3), asker + " " + number.e164());
    count("number", perHour, number.e164());
  }

  private void count(String kind, int most, String subject) throws OperatorFault {
    try {
      new RateLimit("texts-" + kind, most, HOUR).count(session, subject);
    } catch (Refused e) {
      throw new OperatorFault(Trouble.TOO_MANY_TEXTS, "too many for this " + kind);
    }
  }
}

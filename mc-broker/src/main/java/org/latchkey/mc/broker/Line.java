package org.latchkey.mc.broker;

import org.jspecify.annotations.Nullable;
import org.latchkey.login.Digests;
import org.latchkey.login.providers.Link;
import org.latchkey.login.store.StoredJson;
import org.latchkey.mc.PhoneNumber;
import org.latchkey.mc.Trouble;
import org.latchkey.mc.internal.discovery.Network;
import org.latchkey.mc.internal.wire.OperatorFault;

/**
 * A number, and how to find its operator again. A link keeps it, since operators answer about a SIM
 * by number only.
 *
 * @param network the one that the user selected, if discovery could not tell
 */
record Line(PhoneNumber number, @Nullable Network network) {
  private static final int FORMAT = 1;

  private record Stored(int version, String number, @Nullable String network) {}

  /** An admin can make a link by hand, and that has no line. */
  static Line of(Link link) throws OperatorFault {
    if (link.details() == null) {
      throw new OperatorFault(Trouble.NOT_LINKED, "the link was not made by its user");
    }
    return read(link.details());
  }

  static Line read(String json) {
    Stored stored = StoredJson.read(json, Stored.class);
    if (stored.version() != FORMAT) {
      throw new IllegalStateException("A newer Latchkey has stored this phone link");
    }
    return new Line(new PhoneNumber(stored.number()), Network.parse(stored.network()).orElse(null));
  }

  String write() {
    return StoredJson.write(
        new Stored(FORMAT, number.e164(), network == null ? null : network.toString()));
  }

  /** A subject means something only at its issuer. Hashed, the two fit Keycloak's column. */
  Link linkedTo(String issuer, String subject) {
    return new Link(Digests.sha256Hex(issuer + "\n" + subject), number.masked(), write());
  }
}

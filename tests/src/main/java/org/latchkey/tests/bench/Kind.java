package org.latchkey.tests.bench;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.latchkey.tests.provider.FloorAuthenticator;
import org.latchkey.tests.story.Phone;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Tab;

/**
 * A way to log in. To measure another, add it to {@link #ALL}.
 *
 * @param authenticator what takes the place of {@code latchkey-uaf} in the realm template
 * @param slowness a turn has this many times fewer log-ins, to keep the run short
 * @param setUp makes the account of that name, and returns what its user does on the log-in page
 */
record Kind(
    String name,
    String authenticator,
    int slowness,
    BiFunction<Realm, String, UnaryOperator<Tab>> setUp) {
  static final Kind FLOOR = new Kind("floor", FloorAuthenticator.ID, 1, Kind::byName);
  static final Kind UAF = new Kind("uaf", "latchkey-uaf", 1, Kind::byPhone);

  static final List<Kind> ALL =
      List.of(FLOOR, new Kind("password", "auth-username-password-form", 5, Kind::byPassword), UAF);

  private static UnaryOperator<Tab> byName(Realm realm, String username) {
    realm.addUser(username);
    return tab -> tab.fill("username", username).goOn();
  }

  private static UnaryOperator<Tab> byPassword(Realm realm, String username) {
    String password = Realm.unique("password");
    realm.addUser(username).withPassword(password);
    return tab -> tab.fill("username", username).fill("password", password).goOn();
  }

  private static UnaryOperator<Tab> byPhone(Realm realm, String username) {
    realm.addUser(username);
    Phone phone = realm.enrol(username);
    return tab -> {
      phone.approve(tab).poll().orThrow();
      return tab.goOn();
    };
  }
}

package org.latchkey.login.accounts;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jboss.logging.Logger;
import org.keycloak.email.EmailException;
import org.keycloak.email.EmailTemplateProvider;
import org.keycloak.models.Constants;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.models.utils.KeycloakModelUtils;
import org.latchkey.login.store.AfterCommit;
import org.latchkey.login.text.Wording;

/** E-mails that tell a user what happened to their account. */
public final class Notices {
  private static final Logger LOG = Logger.getLogger(Notices.class);

  private Notices() {}

  /**
   * Mails the messages {@code KEY.subject} and {@code KEY.text} once this request has committed,
   * and without holding it up. An address that nobody verified may be a stranger's, and gets none.
   */
  public static void send(KeycloakSession session, UserModel user, String key, Object... details) {
    Set<String> addresses = new TreeSet<>(FormerAddresses.of(session, user));
    if (user.getEmail() != null && user.isEmailVerified()) {
      addresses.add(user.getEmail());
    }
    sendTo(addresses, session, user, key, details);
  }

  static void sendTo(
      Collection<String> addresses,
      KeycloakSession session,
      UserModel user,
      String key,
      Object... details) {
    RealmModel realm = session.getContext().getRealm();
    if (realm.getSmtpConfig().isEmpty()) {
      return;
    }
    KeycloakSessionFactory server = session.getKeycloakSessionFactory();
    for (String address : addresses) {
      Mail mail = new Mail(realm.getId(), user.getId(), address, key, List.of(details));
      AfterCommit.run(
          session,
          "latchkey-notices",
          () -> KeycloakModelUtils.runJobInTransaction(server, mail::deliver));
    }
  }

  private record Mail(
      String realmId, String userId, String address, String key, List<Object> details) {
    void deliver(KeycloakSession session) {
      RealmModel realm = session.realms().getRealm(realmId);
      session.getContext().setRealm(realm);
      UserModel user = session.users().getUserById(realm, userId);
      // Worded outside the request, whose language is that of an admin or a thief.
      Wording wording = Wording.of(session, user);
      String subject = wording.format(key + ".subject", details.toArray());
      String text = wording.format(key + ".text", details.toArray());
      try {
        session
            .getProvider(EmailTemplateProvider.class)
            .setRealm(realm)
            .setUser(user)
            .send(
                "latchkeyNoticeSubject",
                List.of(subject),
                "latchkey-notice.ftl",
                new HashMap<>(Map.of("text", text, Constants.IGNORE_ACCEPT_LANGUAGE_HEADER, true)),
                address);
      } catch (EmailException e) {
        LOG.warnf(e, "A notice to user %s of realm %s was not sent", userId, realm.getName());
      }
    }
  }
}

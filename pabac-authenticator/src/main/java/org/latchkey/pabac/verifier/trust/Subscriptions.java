package org.latchkey.pabac.verifier.trust;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.http.client.HttpClient;
import org.jboss.logging.Logger;
import org.keycloak.connections.httpclient.HttpClientProvider;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.RealmModel;
import org.keycloak.models.utils.KeycloakModelUtils;
import org.latchkey.login.store.Tables;

/**
 * Keeps this node's copies of all trusted catalogues fresh. It goes by the clock alone: a fetch
 * that followed from a log-in would tell the issuer when one took place.
 */
final class Subscriptions {
  private static final Logger LOG = Logger.getLogger(Subscriptions.class);
  private static final int TICK_SECONDS = 5;

  private final Map<String, Subscription> byIssuer = new ConcurrentHashMap<>();

  // Not Keycloak's timer: it has one thread for all tasks, and an issuer may be slow.
  private final ScheduledExecutorService clock =
      Executors.newSingleThreadScheduledExecutor(Subscriptions::daemon);
  private final ExecutorService fetchers = Executors.newCachedThreadPool(Subscriptions::daemon);

  Subscription to(TrustedIssuer issuer) {
    return byIssuer.computeIfAbsent(keyOf(issuer), key -> new Subscription(issuer.url()));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A tick catches what it throws.
  void start(KeycloakSessionFactory server) {
    clock.scheduleWithFixedDelay(() -> tick(server), 0, TICK_SECONDS, TimeUnit.SECONDS);
  }

  void stop() {
    clock.shutdownNow();
    fetchers.shutdownNow();
  }

  private void tick(KeycloakSessionFactory server) {
    try {
      KeycloakModelUtils.runJobInTransaction(server, this::fetchWhatIsDue);
    } catch (RuntimeException e) {
      LOG.warn("The trusted issuers could not be listed", e);
    }
  }

  private void fetchWhatIsDue(KeycloakSession session) {
    List<TrustedIssuer> issuers = inAllRealms(session);
    byIssuer.keySet().retainAll(issuers.stream().map(Subscriptions::keyOf).toList());
    for (TrustedIssuer issuer : issuers) {
      HttpClient http = session.getProvider(HttpClientProvider.class).getHttpClient();
      Subscription subscription = to(issuer);
      if (subscription.claimIfDue(issuer)) {
        fetchers.execute(() -> subscription.fetch(http));
      }
    }
  }

  /** Asks the database which realms have any, so that no other realm is loaded for this. */
  private static List<TrustedIssuer> inAllRealms(KeycloakSession session) {
    List<String> realmIds =
        Tables.of(session)
            .createQuery(
                "select distinct c.realm.id from ComponentEntity c where c.providerId = :provider",
                String.class)
            .setParameter("provider", TrustedIssuers.ID)
            .getResultList();
    List<TrustedIssuer> issuers = new ArrayList<>();
    for (String realmId : realmIds) {
      RealmModel realm = session.realms().getRealm(realmId);
      if (realm != null && realm.isEnabled()) {
        issuers.addAll(TrustedIssuers.in(realm));
      }
    }
    return issuers;
  }

  private static String keyOf(TrustedIssuer issuer) {
    return issuer.id() + " " + issuer.url();
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "latchkey-catalogues");
    thread.setDaemon(true);
    return thread;
  }
}

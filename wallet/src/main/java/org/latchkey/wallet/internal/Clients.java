package org.latchkey.wallet.internal;

import java.net.http.HttpClient;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import javax.net.ssl.SSLContext;

/**
 * Makes clients that a server cannot tie to each other. Java 17 cannot close one: its selector
 * thread and its connections end once it is collected, so nothing here keeps hold of it.
 */
final class Clients {
  /** Shared, since each client would otherwise start a pool of its own. */
  private static final Executor WORKERS =
      Executors.newCachedThreadPool(
          work -> {
            var thread = new Thread(work, "latchkey-wallet-http");
            thread.setDaemon(true);
            return thread;
          });

  private Clients() {}

  static HttpClient create() {
    return HttpClient.newBuilder()
        .version(HttpClient.Version.HTTP_1_1)
        .connectTimeout(Duration.ofSeconds(10))
        .executor(WORKERS)
        .sslContext(withoutSessions())
        .build();
  }

  /**
   * It trusts the default trust store. The default context would resume other clients' sessions.
   */
  private static SSLContext withoutSessions() {
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, null, null);
      return context;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("TLS is not available", e);
    }
  }
}

package org.latchkey.login.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.http.ContentTooLongException;
import org.apache.http.HttpEntity;
import org.apache.http.HttpResponse;
import org.apache.http.client.HttpClient;
import org.apache.http.client.config.RequestConfig;
import org.apache.http.client.methods.HttpRequestBase;
import org.jspecify.annotations.Nullable;
import org.keycloak.connections.httpclient.HttpClientProvider;
import org.keycloak.models.KeycloakSession;

/** Calls to other servers, bounded in size and in their whole time, with no redirect. */
public record Outbound(HttpClient http, Duration limit, int maxBytes) {
  private static final RequestConfig NO_REDIRECTS =
      RequestConfig.custom().setRedirectsEnabled(false).build();

  /** A reply of any status. Its body may hold secrets. */
  public record Reply(int status, String body) {
    @Override
    public String toString() {
      return "HTTP " + status;
    }
  }

  /**
   * For the small messages between providers, over Keycloak's client with its trust and proxies.
   */
  public static Outbound of(KeycloakSession session) {
    HttpClient http = session.getProvider(HttpClientProvider.class).getHttpClient();
    return new Outbound(http, Duration.ofSeconds(10), 256 * 1024);
  }

  /** Whether secrets may go there: by HTTPS, or by plain HTTP on loopback. */
  public static boolean isSafe(@Nullable String url) {
    try {
      URI uri = new URI(Objects.requireNonNullElse(url, ""));
      return uri.getHost() != null
          && ("https".equals(uri.getScheme())
              || ("http".equals(uri.getScheme())
                  && Set.of("localhost", "127.0.0.1", "[::1]").contains(uri.getHost())));
    } catch (URISyntaxException e) {
      return false;
    }
  }

  public Reply send(HttpRequestBase request) throws IOException {
    request.setConfig(NO_REDIRECTS);
    request.setHeader("Accept", "application/json");
    // A socket's time-out would let a reply trickle for ever.
    CompletableFuture.delayedExecutor(limit.toMillis(), TimeUnit.MILLISECONDS, Runnable::run)
        .execute(request::abort);
    try {
      return read(http.execute(request));
    } catch (IOException e) {
      throw request.isAborted() ? new InterruptedIOException("It did not answer in time") : e;
    } finally {
      // Drops a connection whose reply was not read to its end.
      request.abort();
    }
  }

  private Reply read(HttpResponse reply) throws IOException {
    HttpEntity entity = reply.getEntity();
    byte[] body = entity == null ? new byte[0] : entity.getContent().readNBytes(maxBytes + 1);
    if (body.length > maxBytes) {
      throw new ContentTooLongException("Its reply is larger than " + maxBytes + " bytes");
    }
    return new Reply(reply.getStatusLine().getStatusCode(), new String(body, UTF_8));
  }
}

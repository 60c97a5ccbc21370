package org.latchkey.wallet.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import javax.net.ssl.SSLException;
import org.latchkey.wallet.WalletException;
import org.latchkey.wallet.WalletException.Reason;

/** A call that follows no redirect, and is limited in time and in the size of its reply. */
public final class Http {
  private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(30);
  private static final int MAX_REPLY_BYTES = 1 << 20;

  private final Supplier<HttpClient> client;
  private final Supplier<HttpClient> newClient;
  private final Duration timeout;

  /** With one client for the whole process, made on first use. */
  public Http() {
    this(() -> Shared.CLIENT, Clients::create, DEFAULT_TIMEOUT);
  }

  private Http(Supplier<HttpClient> client, Supplier<HttpClient> newClient, Duration timeout) {
    this.client = client;
    this.newClient = newClient;
    this.timeout = timeout;
  }

  /** With the caller's clients, of which it takes the first at once. */
  public Http withClients(Supplier<HttpClient> clients) {
    return new Http(client, () -> checked(clients.get()), timeout).unlinked();
  }

  private static HttpClient checked(HttpClient other) {
    if (other.followRedirects() != HttpClient.Redirect.NEVER) {
      throw new IllegalArgumentException("A wallet's HttpClient must never follow redirects.");
    }
    if (other.cookieHandler().isPresent()) {
      throw new IllegalArgumentException(
          "A wallet's HttpClient must keep no cookies: they would link its showings.");
    }
    return other;
  }

  public Http withTimeout(Duration other) {
    if (other.isNegative() || other.isZero()) {
      throw new IllegalArgumentException("A time-out must be positive.");
    }
    return new Http(client, newClient, other);
  }

  /** With a new client, whose calls share no connection and no TLS session with any other's. */
  public Http unlinked() {
    HttpClient own = newClient.get();
    return new Http(() -> own, newClient, timeout);
  }

  private static final class Shared {
    static final HttpClient CLIENT = Clients.create();
  }

  /** A reply of any status but a redirect. */
  public static final class Reply {
    private final URI url;
    private final int status;
    private final byte[] body;

    private Reply(URI url, int status, byte[] body) {
      this.url = url;
      this.status = status;
      this.body = body;
    }

    public int status() {
      return status;
    }

    public String text() {
      return new String(body, UTF_8);
    }

    public Json json() {
      return Json.parse(body, fault -> badReply(url, fault));
    }
  }

  public static WalletException badReply(URI url, String fault) {
    return new WalletException(
        Reason.BAD_REPLY,
        "The reply from " + ServerUrl.origin(url) + " cannot be used: " + fault + ".");
  }

  /**
   * Sends the body.
   *
   * @param headers names and values in turn
   */
  public Reply post(URI url, byte[] body, String... headers) {
    return send(
        HttpRequest.newBuilder(url)
            .headers(headers)
            .POST(HttpRequest.BodyPublishers.ofByteArray(body)),
        MAX_REPLY_BYTES);
  }

  /** Fetches a public document. */
  public Reply get(URI url, int maxBytes) {
    return send(HttpRequest.newBuilder(url), maxBytes);
  }

  private Reply send(HttpRequest.Builder call, int maxBytes) {
    HttpRequest request = call.header("Accept", "application/json").build();
    URI url = request.uri();
    var received = new ByteArrayOutputStream();
    var tooLarge = new CompletableFuture<Void>();
    CompletableFuture<HttpResponse<Void>> exchange =
        client
            .get()
            .sendAsync(
                request,
                HttpResponse.BodyHandlers.ofByteArrayConsumer(
                    chunk ->
                        chunk.ifPresent(bytes -> collect(bytes, received, maxBytes, tooLarge))));
    try {
      // The request's own time-out would cover the headers alone.
      CompletableFuture.anyOf(exchange, tooLarge).get(timeout.toMillis(), TimeUnit.MILLISECONDS);
      if (tooLarge.isDone()) {
        throw badReply(url, "it is larger than " + (maxBytes >> 20) + " MB");
      }
      int status = exchange.join().statusCode();
      if (status / 100 == 3) {
        throw badReply(url, "it is a redirect, and those are never followed");
      }
      return new Reply(url, status, received.toByteArray());
    } catch (TimeoutException e) {
      throw unreachable(url, "it did not reply in time", e);
    } catch (ExecutionException e) {
      throw unreachable(url, causeOf(e), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw unreachable(url, "the call was interrupted", e);
    } finally {
      exchange.cancel(true);
    }
  }

  private static void collect(
      byte[] chunk,
      ByteArrayOutputStream received,
      int maxBytes,
      CompletableFuture<Void> tooLarge) {
    if (received.size() + chunk.length > maxBytes) {
      tooLarge.complete(null);
    } else {
      received.writeBytes(chunk);
    }
  }

  private static String causeOf(ExecutionException failure) {
    String clause = "the connection was lost";
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof SSLException) {
        return "the secure connection failed (" + cause.getMessage() + ")";
      } else if (cause instanceof UnresolvedAddressException) {
        return "its name is not known";
      } else if (cause instanceof ConnectException) {
        clause = "nothing answers there";
      }
    }
    return clause;
  }

  private static WalletException unreachable(URI url, String why, Exception cause) {
    return new WalletException(
        Reason.UNREACHABLE, ServerUrl.origin(url) + " cannot be reached: " + why + ".", cause);
  }
}

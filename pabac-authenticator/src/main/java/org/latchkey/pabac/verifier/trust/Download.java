package org.latchkey.pabac.verifier.trust;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.http.HttpHeaders;
import org.apache.http.HttpResponse;
import org.apache.http.client.HttpClient;
import org.apache.http.client.config.RequestConfig;
import org.apache.http.client.methods.HttpGet;
import org.latchkey.protocols.credentials.Catalogue;

/** One fetch of a catalogue, bounded in size and in its whole time, with no redirect. */
final class Download {
  private static final RequestConfig NO_REDIRECTS =
      RequestConfig.custom().setRedirectsEnabled(false).build();

  private Download() {}

  static String catalogue(HttpClient http, String issuer, Duration limit) throws IOException {
    HttpGet request = new HttpGet(issuer + "/" + Catalogue.PATH);
    request.setConfig(NO_REDIRECTS);
    request.setHeader(HttpHeaders.ACCEPT, "application/json");
    // A socket's time-out would let a reply trickle for ever.
    CompletableFuture.delayedExecutor(limit.toMillis(), TimeUnit.MILLISECONDS, Runnable::run)
        .execute(request::abort);
    try {
      return bodyOf(http.execute(request));
    } catch (IOException e) {
      throw request.isAborted() ? new IOException("It did not answer in time", e) : e;
    } finally {
      // Drops a connection whose reply was not read to its end.
      request.abort();
    }
  }

  private static String bodyOf(HttpResponse reply) throws IOException {
    int status = reply.getStatusLine().getStatusCode();
    if (status != 200) {
      throw new IOException("It answered with HTTP " + status);
    }
    byte[] body = reply.getEntity().getContent().readNBytes(Catalogue.MAX_BYTES + 1);
    if (body.length > Catalogue.MAX_BYTES) {
      throw new IOException("Its catalogue is larger than " + Catalogue.MAX_BYTES + " bytes");
    }
    return new String(body, UTF_8);
  }
}

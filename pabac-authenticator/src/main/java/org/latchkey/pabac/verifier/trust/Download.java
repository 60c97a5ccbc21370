package org.latchkey.pabac.verifier.trust;

import java.io.IOException;
import java.time.Duration;
import org.apache.http.client.HttpClient;
import org.apache.http.client.methods.HttpGet;
import org.latchkey.login.http.Outbound;
import org.latchkey.protocols.credentials.Catalogue;

/** One fetch of a catalogue. */
final class Download {
  private Download() {}

  static String catalogue(HttpClient http, String issuer, Duration limit) throws IOException {
    Outbound.Reply reply =
        new Outbound(http, limit, Catalogue.MAX_BYTES)
            .send(new HttpGet(issuer + "/" + Catalogue.PATH));
    if (reply.status() != 200) {
      throw new IOException("It answered with HTTP " + reply.status());
    }
    return reply.body();
  }
}

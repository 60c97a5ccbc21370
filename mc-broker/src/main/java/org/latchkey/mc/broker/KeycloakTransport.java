package org.latchkey.mc.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import org.apache.http.ContentTooLongException;
import org.apache.http.client.methods.HttpGet;
import org.apache.http.client.methods.HttpPost;
import org.apache.http.client.methods.HttpRequestBase;
import org.apache.http.entity.ByteArrayEntity;
import org.keycloak.models.KeycloakSession;
import org.latchkey.login.http.Outbound;
import org.latchkey.mc.Trouble;
import org.latchkey.mc.internal.wire.Call;
import org.latchkey.mc.internal.wire.OperatorFault;
import org.latchkey.mc.internal.wire.Reply;
import org.latchkey.mc.internal.wire.Transport;

/** Calls operators through Keycloak's client, and so with its trust store and proxies. */
final class KeycloakTransport implements Transport {
  private static final int MAX_BYTES = 64 * 1024;

  private final Outbound outbound;

  KeycloakTransport(KeycloakSession session, Duration limit) {
    this.outbound = new Outbound(Outbound.of(session).http(), limit, MAX_BYTES);
  }

  @Override
  public Reply send(Call call) throws OperatorFault {
    HttpRequestBase request = new HttpGet(call.url());
    String body = call.body();
    if (body != null) {
      HttpPost post = new HttpPost(call.url());
      post.setEntity(new ByteArrayEntity(body.getBytes(UTF_8)));
      request = post;
    }
    call.headers().forEach(request::setHeader);
    return send(request);
  }

  Reply send(HttpRequestBase request) throws OperatorFault {
    String place = request.getURI().getHost() + request.getURI().getRawPath();
    try {
      Outbound.Reply reply = outbound.send(request);
      return new Reply(reply.status(), reply.body(), place);
    } catch (InterruptedIOException e) {
      throw new OperatorFault(Trouble.TIMED_OUT, place + " did not answer in time");
    } catch (ContentTooLongException e) {
      throw OperatorFault.badReply(place + " sent more than " + MAX_BYTES / 1024 + " kB");
    } catch (IOException e) {
      throw new OperatorFault(Trouble.UNAVAILABLE, place + ": " + e.getClass().getSimpleName());
    }
  }
}

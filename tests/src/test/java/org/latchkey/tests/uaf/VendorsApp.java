package org.latchkey.tests.uaf;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpRequest;
import java.security.KeyPair;
import java.util.Map;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.uaf.AuthenticationRequest;
import org.latchkey.protocols.uaf.RegistrationRequest;
import org.latchkey.protocols.uaf.Signer;
import org.latchkey.protocols.uaf.SoftwareKeys;
import org.latchkey.protocols.uaf.UafClient;
import org.latchkey.protocols.uaf.UafRequest;
import org.latchkey.tests.story.Http;
import org.latchkey.tests.story.Json;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Reply;

/** Another vendor's app with one key. It knows UAF's HTTPS transport and nothing of our wallet. */
final class VendorsApp {
  final Bytes keyId = Bytes.random(32);

  private final Realm realm;
  private final UafClient client;
  private final KeyPair keys = SoftwareKeys.generate(Vendor.ALGORITHM);
  private final Signer signer = SoftwareKeys.signer(Vendor.ALGORITHM, keys.getPrivate());
  private long counter;

  VendorsApp(Realm realm, UafClient client) {
    this.realm = realm;
    this.client = client;
  }

  JsonNode enrol(String link) throws Exception {
    return send(sign(fetch("Reg", Map.of("handle", DeviceTest.handleOf(link)))));
  }

  UafRequest fetch(String op, Map<String, ?> context) throws Exception {
    Reply reply = post("request", Map.of("op", op, "context", Json.of(context).toString()));
    return UafRequest.parse(reply.json().required("uafRequest").asText());
  }

  String sign(UafRequest request) throws Exception {
    return request instanceof RegistrationRequest registration
        ? client.register(registration, keyId, keys.getPublic(), signer)
        : client.authenticate((AuthenticationRequest) request, keyId, ++counter, signer);
  }

  JsonNode send(String uafResponse) {
    return post("response", Map.of("uafResponse", uafResponse)).json();
  }

  Reply post(String route, Map<String, ?> envelope) {
    return Http.send(
        HttpRequest.newBuilder(realm.url("latchkey-uaf/" + route))
            .header("Content-Type", "application/fido+uaf; charset=utf-8")
            .header("Accept", "application/fido+uaf")
            .header("Origin", "https://elsewhere.example")
            .POST(HttpRequest.BodyPublishers.ofString(Json.of(envelope).toString())));
  }
}

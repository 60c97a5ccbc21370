package org.latchkey.protocols.uaf;

import static org.latchkey.protocols.uaf.Fixtures.unchecked;

import java.security.KeyPair;
import java.util.concurrent.Callable;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;

/** A client with one key, which reads each request from the wire. */
record Phone(UafClient client, SignatureAlgorithm algorithm, KeyPair keys, Bytes keyId) {
  static Phone wallet() {
    return of(new UafClient(Fixtures.FACET), Fixtures.P256);
  }

  static Phone ofSampleModel() {
    return of(sampleClient(Fixtures.P256, KeyEncoding.ECC_X962_RAW), Fixtures.P256);
  }

  static UafClient sampleClient(SignatureAlgorithm algorithm, KeyEncoding encoding) {
    return new UafClient(Fixtures.FACET).withModel(Fixtures.MODEL, algorithm, encoding);
  }

  static Phone of(UafClient client, SignatureAlgorithm algorithm) {
    return new Phone(client, algorithm, SoftwareKeys.generate(algorithm), Bytes.random(32));
  }

  KeyName key() {
    return new KeyName(client.aaid(), keyId);
  }

  Signer signer() {
    return SoftwareKeys.signer(algorithm, keys.getPrivate());
  }

  Answer register(RegistrationRequest request) {
    return answer(() -> client.register(received(request), keyId, keys.getPublic(), signer()));
  }

  Answer authenticate(AuthenticationRequest request, long counter) {
    return answer(() -> client.authenticate(received(request), keyId, counter, signer()));
  }

  Registration enrolAt(UafServer server) {
    RegistrationRequest request = Fixtures.registration(Fixtures.ANYTHING);
    return Fixtures.registered(Fixtures.finish(server, request, register(request)));
  }

  private Answer answer(Callable<String> response) {
    return new Answer(unchecked(response), this);
  }

  @SuppressWarnings("unchecked")
  private static <T extends UafRequest> T received(T request) throws FormatException {
    return (T) UafRequest.parse(request.toJson());
  }
}

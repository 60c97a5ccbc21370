package org.latchkey.sandbox.network;

import java.time.Instant;
import java.util.Optional;
import org.latchkey.sandbox.http.Request;

/** One operator's side of the network. */
public record Gateway(Network network, Operator operator) {
  public String issuer() {
    return network.base() + "/" + operator.id();
  }

  public String url(String path) {
    return issuer() + "/" + path;
  }

  public Instant now() {
    return network.now();
  }

  /** Records that no other operator sees. */
  public <T> Records<T> records(String kind, Class<T> type) {
    return network.records(operator.id() + "-" + kind, type);
  }

  public SigningKeys keys() {
    return new SigningKeys(this);
  }

  public Aliases aliases() {
    return new Aliases(this);
  }

  public AccessTokens tokens() {
    return new AccessTokens(this);
  }

  /** Empty if the number is another operator's, or nobody's. */
  public Optional<Subscriber> subscriber(PhoneNumber number) {
    return Optional.of(network.subscribers().find(number)).filter(one -> one.operator == operator);
  }

  public String clientIdOf(Application application) {
    return application.at(operator).clientId();
  }

  public Optional<Application> client(String clientId) {
    return network.applications().withClientId(clientId, application -> application.at(operator));
  }

  /** The application whose credentials for this operator the request has, by HTTP Basic. */
  public Optional<Application> caller(Request request) {
    return network.applications().calling(request, application -> application.at(operator));
  }
}

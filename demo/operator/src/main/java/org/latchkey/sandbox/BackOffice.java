package org.latchkey.sandbox;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.latchkey.sandbox.http.Dialect;
import org.latchkey.sandbox.http.Json;
import org.latchkey.sandbox.http.Refusal;
import org.latchkey.sandbox.http.Reply;
import org.latchkey.sandbox.http.Request;
import org.latchkey.sandbox.network.Application;
import org.latchkey.sandbox.network.Applications;
import org.latchkey.sandbox.network.Fault;
import org.latchkey.sandbox.network.Gateway;
import org.latchkey.sandbox.network.Network;
import org.latchkey.sandbox.network.Operator;
import org.latchkey.sandbox.network.Subscriber;
import org.latchkey.sandbox.network.SubscriberChange;

/** The addresses that an admin calls. Whoever mounts them checks that it is one. */
public final class BackOffice {
  private static final Pattern APPLICATION =
      Pattern.compile("applications/([^/]{1,100})(/new-secrets)?");
  private static final Pattern NEW_KEY = Pattern.compile("operators/([^/]+)/new-key");

  private final Network network;

  private BackOffice(Network network) {
    this.network = network;
  }

  public static Reply serve(Network network, Request request) {
    return Dialect.ADMIN.answer(() -> Reply.ok(new BackOffice(network).route(request)));
  }

  private Object route(Request request) throws Refusal {
    Matcher application = APPLICATION.matcher(request.path());
    Matcher newKey = NEW_KEY.matcher(request.path());
    if (application.matches()) {
      return describe(register(application.group(1), application.group(2) != null, request));
    }
    if (request.path().equals("subscribers")) {
      return describe(
          Json.bind(request.allow("POST").json(), SubscriberChange.class).applyTo(network));
    }
    if (newKey.matches()) {
      request.allow("POST");
      Operator operator = Operator.withId(newKey.group(1)).orElseThrow(Refusal::noSuchAddress);
      new Gateway(network, operator).keys().rotate();
    } else if (!request.path().equals("faults")) {
      throw Refusal.noSuchAddress();
    } else if (request.allow("POST", "DELETE").isPost()) {
      network.faults().order(Json.bind(request.json(), Fault.class));
    } else {
      network.faults().clear();
    }
    return Map.of();
  }

  private Application register(String name, boolean renewing, Request request) throws Refusal {
    request.allow(renewing ? "POST" : "PUT");
    Applications applications = network.applications();
    return renewing
        ? applications.renewSecrets(name)
        : applications.register(name, Json.bind(request.json(), Applications.Registration.class));
  }

  private ObjectNode describe(Application application) {
    ObjectNode settings = Json.object();
    settings.set(
        "discovery", Json.tree(application.discovery()).put("url", network.discoveryUrl()));
    ObjectNode operators = settings.putObject("operators");
    for (Operator operator : Operator.values()) {
      var gateway = new Gateway(network, operator);
      operators.set(
          operator.id(),
          Json.tree(application.at(operator))
              .put("issuer", gateway.issuer())
              .put("metadataUrl", gateway.url(operator.metadataPath()))
              .put("mcc", Operator.MCC)
              .put("mnc", operator.mnc));
    }
    return settings;
  }

  private static ObjectNode describe(Subscriber subscriber) {
    ObjectNode record = Json.tree(subscriber).put("lost", subscriber.lostAt != null);
    return subscriber.operator == null
        ? record.put("operator", SubscriberChange.NO_OPERATOR)
        : record;
  }
}

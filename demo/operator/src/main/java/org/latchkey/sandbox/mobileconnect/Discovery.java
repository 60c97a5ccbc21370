package org.latchkey.sandbox.mobileconnect;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.latchkey.sandbox.http.Json;
import org.latchkey.sandbox.http.Parameters;
import org.latchkey.sandbox.http.Refusal;
import org.latchkey.sandbox.http.Reply;
import org.latchkey.sandbox.http.Request;
import org.latchkey.sandbox.network.Application;
import org.latchkey.sandbox.network.Gateway;
import org.latchkey.sandbox.network.Network;
import org.latchkey.sandbox.network.Operator;
import org.latchkey.sandbox.network.PhoneNumber;
import org.latchkey.sandbox.network.Records;
import org.latchkey.sandbox.pages.Pages;

/** The API Exchange: finds a number's operator, and hands out the credentials for it. */
public final class Discovery {
  public static final String SELECTION_PATH = "v2/discovery/users/operator-selection";

  private static final Duration TIME_TO_LIVE = Duration.ofHours(1);
  private static final Duration TIME_TO_SELECT = Duration.ofMinutes(15);

  private final Network network;
  private final Records<String> selections;

  public Discovery(Network network) {
    this.network = network;
    selections = network.records("selection", String.class);
  }

  public Reply discover(Request request) throws Refusal {
    Application application =
        network
            .applications()
            .calling(request, Application::discovery)
            .orElseThrow(
                () -> new Refusal(401, "invalid_client", "Send the credentials for discovery."));
    if (!request.header("Accept").orElse("").contains("application/json")) {
      throw new Refusal(406, "not_acceptable", "Accept must name application/json.");
    }
    Parameters asked = request.queryOrForm().withoutRepeats();
    String redirectUrl = asked.required("Redirect_URL");
    Refusal.require(
        application.redirectUris().contains(redirectUrl), "Redirect_URL is not registered.");
    Refusal.require(!request.query().has("MSISDN"), "An MSISDN must not stand in a URL.");
    Refusal.require(
        asked.optional("Using-Mobile-Data").orElse("0").matches("[01]"),
        "Using-Mobile-Data is 1 or 0.");

    Optional<ObjectNode> identified = identify(asked, application);
    if (identified.isEmpty()) {
      return offerSelection(request, redirectUrl);
    }
    asked.optional("correlation_id").ifPresent(id -> identified.get().put("correlation_id", id));
    return Reply.ok(identified.get());
  }

  /** The page on which a user names the operator, and perhaps the number. */
  public Reply select(Request request, Pages pages) throws Refusal {
    String session = request.allow("GET", "POST").query().required("session_id");
    String redirectUrl = selections.get(session).orElseThrow(Pages::expired);
    if (!request.isPost()) {
      return pages.show("selection", Map.of("number", ""));
    }
    Parameters form = request.form();
    Operator operator =
        Operator.withId(form.required("operator"))
            .orElseThrow(() -> Refusal.invalid("There is no such operator."));
    var result = new HashMap<>(Map.of("mcc_mnc", Operator.MCC + "_" + operator.mnc));
    String typed = form.optional("number").orElse("");
    if (!typed.isBlank()) {
      Optional<PhoneNumber> number = PhoneNumber.typed(typed);
      if (number.isEmpty()) {
        return pages.showAgain("selection", Map.of("number", typed), "invalidNumber");
      }
      result.put("subscriber_id", new Gateway(network, operator).aliases().encrypt(number.get()));
    }
    selections.remove(session);
    return Reply.redirect(Parameters.append(redirectUrl, result));
  }

  private Optional<ObjectNode> identify(Parameters asked, Application application) throws Refusal {
    Optional<String> msisdn = asked.optional("MSISDN");
    if (msisdn.isPresent()) {
      PhoneNumber number = PhoneNumber.ofMsisdn(msisdn.get()).orElseThrow(Discovery::notFound);
      Operator operator =
          Optional.ofNullable(network.subscribers().find(number).operator)
              .orElseThrow(Discovery::notFound);
      var gateway = new Gateway(network, operator);
      return Optional.of(describe(gateway, application, gateway.aliases().encrypt(number)));
    }
    for (String source : List.of("Selected", "Identified")) {
      if (asked.has(source + "-MCC") || asked.has(source + "-MNC")) {
        String mcc = asked.required(source + "-MCC");
        String mnc = asked.required(source + "-MNC");
        Refusal.require(
            mcc.matches("[0-9]{3}") && mnc.matches("[0-9]{2,3}"),
            "An MCC has three digits, and an MNC two or three.");
        Operator operator = Operator.withCodes(mcc, mnc).orElseThrow(Discovery::notFound);
        return Optional.of(describe(new Gateway(network, operator), application, null));
      }
    }
    return Optional.empty();
  }

  private ObjectNode describe(
      Gateway gateway, Application application, @Nullable String subscriberId) {
    Operator operator = gateway.operator();
    ObjectNode answer = Json.object().put("ttl", network.now().plus(TIME_TO_LIVE).toEpochMilli());
    ObjectNode response =
        answer
            .putObject("response")
            .put("serving_operator", operator.displayName)
            .put("country", "US")
            .put("currency", "USD")
            .put("client_id", application.at(operator).clientId())
            .put("client_secret", application.at(operator).clientSecret());
    response.putObject("apis").putObject("operatorid").putPOJO("link", links(gateway, application));
    if (subscriberId != null) {
      answer.put("subscriber_id", subscriberId);
      if (operator.isOld()) {
        response.put("subscriber_id", subscriberId);
      }
    }
    return answer;
  }

  private static List<Map<String, String>> links(Gateway gateway, Application application) {
    return List.of(
        link("authorization", gateway.url("authorize")),
        link("token", gateway.url("token")),
        link("userinfo", gateway.url("userinfo")),
        link("premiuminfo", gateway.url("premiuminfo")),
        link("jwks", gateway.url("jwks")),
        link("issuer", gateway.issuer()),
        link("openid-configuration", gateway.url(gateway.operator().metadataPath())),
        link("scope", String.join(" ", Metadata.scopes(gateway.operator()))),
        link("applicationShortName", application.name()));
  }

  private Reply offerSelection(Request request, String redirectUrl) {
    String page =
        Parameters.append(
            network.base() + "/" + SELECTION_PATH,
            Map.of("session_id", selections.add(redirectUrl, TIME_TO_SELECT)));
    return request.header("X-Redirect").orElse("").equals("APP")
        ? Reply.json(202, Map.of("links", List.of(link("operatorSelection", page))))
        : Reply.redirect(page);
  }

  private static Map<String, String> link(String rel, String href) {
    return Map.of("rel", rel, "href", href);
  }

  private static Refusal notFound() {
    return new Refusal(404, "Not_Found_Entity", "Operator Not Found");
  }
}

package org.latchkey.sandbox;

import org.latchkey.sandbox.camara.Backchannel;
import org.latchkey.sandbox.camara.CamaraApis;
import org.latchkey.sandbox.http.Dialect;
import org.latchkey.sandbox.http.Refusal;
import org.latchkey.sandbox.http.Reply;
import org.latchkey.sandbox.http.Request;
import org.latchkey.sandbox.mobileconnect.Attributes;
import org.latchkey.sandbox.mobileconnect.Authorization;
import org.latchkey.sandbox.mobileconnect.Discovery;
import org.latchkey.sandbox.mobileconnect.Metadata;
import org.latchkey.sandbox.mobileconnect.TokenEndpoint;
import org.latchkey.sandbox.network.Fault.Place;
import org.latchkey.sandbox.network.Gateway;
import org.latchkey.sandbox.network.Network;
import org.latchkey.sandbox.network.Operator;
import org.latchkey.sandbox.pages.Pages;
import org.latchkey.sandbox.pages.PhonePage;

/** The addresses that clients and browsers call. */
public final class Sandbox {
  private final Network network;
  private final Request request;

  private Sandbox(Network network, Request request) {
    this.network = network;
    this.request = request;
  }

  public static Reply serve(Network network, Request request) {
    return new Sandbox(network, request).route();
  }

  private Reply route() {
    var discovery = new Discovery(network);
    return switch (request.path()) {
      case "style.css" -> Pages.styleSheet();
      case PhonePage.PATH -> page(pages -> new PhonePage(network, pages).serve(request));
      case Discovery.SELECTION_PATH -> page(pages -> discovery.select(request, pages));
      case "v2/discovery" ->
          network
              .faults()
              .serve(Place.DISCOVERY, Dialect.DISCOVERY, () -> discovery.discover(request));
      default -> {
        String[] parts = request.path().split("/", 2);
        yield Operator.withId(parts[0])
            .filter(operator -> parts.length == 2)
            .map(operator -> route(new Gateway(network, operator), parts[1]))
            .orElseGet(Sandbox::notFound);
      }
    };
  }

  private Reply route(Gateway gateway, String path) {
    if (path.equals(gateway.operator().metadataPath())) {
      return api(Place.METADATA, () -> Metadata.of(gateway));
    }
    if (path.startsWith("authorize/")) {
      String id = path.substring("authorize/".length());
      return page(pages -> new Authorization(gateway, pages).resume(id, request));
    }
    return switch (path) {
      case "authorize" -> page(pages -> new Authorization(gateway, pages).begin(request));
      case "token" -> Dialect.OAUTH.answer(() -> new TokenEndpoint(gateway).serve(request));
      case "jwks" -> api(Place.JWKS, () -> Reply.ok(gateway.keys().published()));
      case "userinfo" -> api(Place.USERINFO, () -> new Attributes(gateway).userInfo(request));
      case "premiuminfo" ->
          api(Place.PREMIUMINFO, () -> new Attributes(gateway).premiumInfo(request));
      default -> gateway.operator().offersCamara() ? routeCamara(gateway, path) : notFound();
    };
  }

  private Reply routeCamara(Gateway gateway, String path) {
    if (path.equals(Backchannel.PATH)) {
      return api(Place.BACKCHANNEL, () -> new Backchannel(gateway).begin(request));
    }
    return path.matches("(sim-swap|device-swap|number-verification)/.*")
        ? new CamaraApis(gateway).serve(path, request)
        : notFound();
  }

  private Reply api(Place place, Dialect.Work work) {
    return network.faults().serve(place, Dialect.OAUTH, work);
  }

  private interface PageWork {
    Reply reply(Pages pages) throws Refusal;
  }

  private Reply page(PageWork work) {
    var pages = new Pages(network.base(), request);
    return pages.answer(() -> work.reply(pages));
  }

  private static Reply notFound() {
    return Dialect.OAUTH.word(Refusal.noSuchAddress());
  }
}

package org.latchkey.demo.internal.shop;

import static java.util.stream.Collectors.joining;

import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.id.Identifier;
import com.nimbusds.openid.connect.sdk.AuthenticationResponse;
import com.nimbusds.openid.connect.sdk.AuthenticationResponseParser;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** What the shop does for each request. */
final class Routes {
  /** Ties a log-in to the browser that began it. It outlasts a log-in, so two tabs both finish. */
  private static final String BROWSER_COOKIE = "browser";

  private static final String CUSTOMER_COOKIE = "customer";
  private static final int REMEMBERED = 10_000;

  private final Memory<Attempt> attempts =
      new Memory<>(REMEMBERED, Duration.ofMinutes(30), InstantSource.system());
  private final Memory<Customer> customers =
      new Memory<>(REMEMBERED, Duration.ofHours(10), InstantSource.system());
  private final URI home;
  private final List<Provider> providers;
  private final Pages pages;
  private final String contentSecurityPolicy;
  private final Consumer<String> log;

  Routes(URI url, List<Provider> providers, Terminal terminal, Consumer<String> log) {
    this.home = url.resolve("/");
    this.providers = providers;
    this.pages = new Pages(providers, terminal);
    this.log = log;
    // Browsers hold a form's redirect to form-action too.
    contentSecurityPolicy =
        "default-src 'none'; style-src 'self'; img-src 'self'; base-uri 'none';"
            + " frame-ancestors 'none'; form-action 'self'"
            + providers.stream().map(each -> " " + each.origin()).distinct().collect(joining());
  }

  void handle(HttpExchange http) throws IOException {
    try (http) {
      var exchange = new Exchange(http, contentSecurityPolicy);
      try {
        route(exchange);
      } catch (Problem problem) {
        exchange.sendPage(problem.status, pages.problem(problem));
      } catch (RuntimeException e) {
        log.accept("The shop has a fault: " + e);
        var fault = new Problem(500, "The shop has a fault", "The demo's terminal says more.");
        exchange.sendPage(fault.status, pages.problem(fault));
      }
    }
  }

  private void route(Exchange exchange) throws IOException, Problem {
    // Under another name, such as 127.0.0.1, the cookie would be missing at the callback.
    if (!exchange.isFor(home)) {
      exchange.redirect(home);
      return;
    }
    switch (exchange.route()) {
      case "GET /" -> showHome(exchange, false);
      case "GET " + Shop.LOGGED_OUT -> showHome(exchange, true);
      case "GET /log-in" -> beginLogIn(exchange);
      case "GET " + Shop.CALLBACK -> finishLogIn(exchange);
      case "POST /log-out" -> logOut(exchange);
      case "GET /shop.css" -> exchange.send(200, "text/css", Pages.asset("shop.css"));
      case "GET /icon.svg" -> exchange.send(200, "image/svg+xml", Pages.asset("icon.svg"));
      default -> showRoom(exchange);
    }
  }

  private void showHome(Exchange exchange, boolean loggedOut) throws IOException, Problem {
    requireOpen();
    exchange.sendPage(
        200, customer(exchange).map(pages::customer).orElseGet(() -> pages.welcome(loggedOut)));
  }

  private void showRoom(Exchange exchange) throws IOException, Problem {
    Room room =
        Room.byRoute(exchange.route())
            .orElseThrow(
                () -> new Problem(404, "No such page", "The shop has nothing at this address."));
    requireOpen();
    exchange.sendPage(200, pages.room(room));
  }

  private void requireOpen() throws Problem {
    if (providers.isEmpty()) {
      throw new Problem(503, "The shop opens soon", "The demo is starting. Try again in a moment.");
    }
  }

  private void beginLogIn(Exchange exchange) throws IOException, Problem {
    Map<String, List<String>> query = exchange.query();
    Provider provider =
        providers.stream()
            .filter(each -> each.id.equals(first(query, "provider")))
            .findFirst()
            .orElseThrow(() -> Problem.badRequest("The shop does not know this provider."));
    Ask ask =
        Ask.byId(first(query, "share"))
            .filter(each -> each.room.isPresent() == provider.anonymous)
            .orElseThrow(() -> Problem.badRequest("Choose what the shop may learn."));
    var attempt = new Attempt(provider, ask);
    String browser = exchange.cookie(BROWSER_COOKIE).orElseGet(() -> new Identifier().getValue());
    attempts.put(browser + " " + attempt.state(), attempt);
    exchange.setCookie(BROWSER_COOKIE, browser);
    exchange.redirect(provider.logInAddress(attempt, first(query, "intent").equals("sign-up")));
  }

  private void finishLogIn(Exchange exchange) throws IOException, Problem {
    AuthenticationResponse response = parseResponse(exchange.query());
    Attempt attempt =
        exchange
            .cookie(BROWSER_COOKIE)
            .flatMap(browser -> attempts.take(browser + " " + response.getState()))
            .orElseThrow(
                () ->
                    Problem.badRequest(
                        "This log-in has expired, is finished, or began in another browser."));
    Customer customer = attempt.provider().finish(attempt, response);
    Optional<Room> room = attempt.ask().room;
    if (room.isPresent() && !room.get().admits(customer.claims().toJSONObject())) {
      throw new Problem(
          403,
          "That was not enough",
          "The proof does not say that you are " + room.get().condition + ".");
    }
    exchange.cookie(CUSTOMER_COOKIE).ifPresent(customers::take);
    String session = new Identifier().getValue();
    customers.put(session, customer);
    exchange.setCookie(CUSTOMER_COOKIE, session);
    exchange.redirect(home);
  }

  private AuthenticationResponse parseResponse(Map<String, List<String>> query) throws Problem {
    try {
      return AuthenticationResponseParser.parse(home.resolve(Shop.CALLBACK), query);
    } catch (ParseException | IllegalArgumentException e) {
      throw Problem.badRequest("The provider's answer could not be read.");
    }
  }

  private void logOut(Exchange exchange) throws IOException, Problem {
    Optional<Customer> customer = customer(exchange);
    if (customer.isEmpty()) {
      exchange.redirect(home);
      return;
    }
    // Secret compares in constant time.
    if (!customer.get().formToken().equals(new Secret(first(exchange.form(), "token")))) {
      throw Problem.badRequest("That page was out of date, so you are still logged in.");
    }
    exchange.cookie(CUSTOMER_COOKIE).ifPresent(customers::take);
    exchange.redirect(customer.get().provider().logOutAddress(customer.get()));
  }

  private Optional<Customer> customer(Exchange exchange) {
    return exchange.cookie(CUSTOMER_COOKIE).flatMap(customers::get);
  }

  private static String first(Map<String, List<String>> parameters, String name) {
    return parameters.getOrDefault(name, List.of()).stream().findFirst().orElse("");
  }
}

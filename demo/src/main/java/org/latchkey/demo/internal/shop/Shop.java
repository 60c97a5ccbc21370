package org.latchkey.demo.internal.shop;

import static java.util.stream.Collectors.joining;
import static org.latchkey.demo.internal.web.Exchange.first;

import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.id.Identifier;
import com.nimbusds.openid.connect.sdk.AuthenticationResponse;
import com.nimbusds.openid.connect.sdk.AuthenticationResponseParser;
import com.nimbusds.openid.connect.sdk.Prompt;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.latchkey.demo.internal.web.Exchange;
import org.latchkey.demo.internal.web.Language;
import org.latchkey.demo.internal.web.Problem;
import org.latchkey.demo.internal.web.Section;
import org.latchkey.demo.internal.web.Templates;

/** The sample shop: an ordinary OpenID Connect client, which shows what it is told. */
public final class Shop implements Section {
  public static final String NAME = "Shop";
  public static final String PATH = "/shop/";
  public static final String CALLBACK = PATH + "callback";
  public static final String LOGGED_OUT = PATH + "logged-out";

  /** Takes the provider's id as the parameter {@code provider}. */
  public static final String BACK_CHANNEL = PATH + "back-channel";

  /** Ties a log-in to the browser that began it. It outlasts a log-in, so two tabs both finish. */
  private static final String BROWSER_COOKIE = "browser";

  private static final String CUSTOMER_COOKIE = "customer";
  private static final int REMEMBERED = 10_000;
  private static final Duration LONGEST_STAY = Duration.ofHours(10);

  private final Memory<Attempt> attempts =
      new Memory<>(REMEMBERED, Duration.ofMinutes(30), InstantSource.system());
  private final Memory<Customer> customers =
      new Memory<>(REMEMBERED, LONGEST_STAY, InstantSource.system());
  private final Memory<Boolean> endedSessions =
      new Memory<>(REMEMBERED, LONGEST_STAY, InstantSource.system());
  private final URI home;
  private final List<Provider> providers = new ArrayList<>();
  private final Pages pages;

  /**
   * Reads each provider's discovery document.
   *
   * @param origin the address that browsers use, with no final slash
   */
  public Shop(URI origin, List<Registration> registrations, Terminal terminal) throws IOException {
    home = origin.resolve(PATH);
    for (Registration registration : registrations) {
      providers.add(new Provider(registration, home));
    }
    pages = new Pages(providers, terminal);
  }

  @Override
  public String path() {
    return PATH;
  }

  @Override
  public Templates templates() {
    return pages.templates;
  }

  /** Browsers hold a form's redirect to form-action too. */
  @Override
  public String permissions() {
    return "form-action 'self'"
        + providers.stream().map(each -> " " + each.origin()).distinct().collect(joining());
  }

  @Override
  public void answer(Exchange exchange) throws IOException, Problem {
    switch (exchange.route()) {
      case "GET /shop", "GET " + PATH -> showHome(exchange, false);
      case "GET " + LOGGED_OUT -> showHome(exchange, true);
      case "GET " + GiftCard.PATH -> exchange.sendPage(200, pages.giftCard(exchange.language()));
      case "GET " + Parcel.PATH -> exchange.sendPage(200, pages.parcel(exchange.language()));
      case "POST " + BACK_CHANNEL -> hearLogOut(exchange);
      case "GET " + PATH + "log-in" -> beginLogIn(exchange);
      case "GET " + CALLBACK -> finishLogIn(exchange);
      case "POST " + PATH + "log-out" -> logOut(exchange);
      default -> showRoom(exchange);
    }
  }

  private void showHome(Exchange exchange, boolean loggedOut) throws IOException {
    Language language = exchange.language();
    Optional<Customer> customer = customer(exchange);
    Optional<Customer> ended =
        customer.filter(known -> endedSessions.get(known.providerSession()).isPresent());
    if (customer.isPresent() && ended.isEmpty()) {
      exchange.sendPage(200, pages.customer(customer.get(), language));
      return;
    }
    exchange.cookie(CUSTOMER_COOKIE).ifPresent(customers::take);
    exchange.sendPage(200, pages.welcome(loggedOut, ended.map(Customer::provider), language));
  }

  private void showRoom(Exchange exchange) throws IOException, Problem {
    Room room = Room.byRoute(exchange.route()).orElseThrow(Problem::notFound);
    exchange.sendPage(200, pages.room(room, exchange.language()));
  }

  private void beginLogIn(Exchange exchange) throws IOException, Problem {
    Map<String, List<String>> query = exchange.query();
    Provider provider = providerIn(query);
    Ask ask =
        Ask.byId(first(query, "share"))
            .filter(each -> each.room.isPresent() == provider.anonymous)
            .orElseThrow(() -> Problem.badRequest("problem.unknownAsk"));
    var attempt = new Attempt(provider, ask);
    String browser = exchange.cookie(BROWSER_COOKIE).orElseGet(() -> new Identifier().getValue());
    attempts.put(browser + " " + attempt.state(), attempt);
    exchange.setCookie(BROWSER_COOKIE, browser);
    exchange.redirect(provider.logInAddress(attempt, prompt(first(query, "intent"))));
  }

  private Provider providerIn(Map<String, List<String>> query) throws Problem {
    return providers.stream()
        .filter(each -> each.id.equals(first(query, "provider")))
        .findFirst()
        .orElseThrow(() -> Problem.badRequest("problem.unknownProvider"));
  }

  /** Whoever presses "Log in" has no session here, and expects to be asked. */
  private static Prompt prompt(String intent) {
    return switch (intent) {
      case "sign-up" -> new Prompt(Prompt.Type.CREATE);
      case "log-in" -> new Prompt(Prompt.Type.LOGIN);
      default -> new Prompt();
    };
  }

  private void finishLogIn(Exchange exchange) throws IOException, Problem {
    AuthenticationResponse response = parseResponse(exchange.query());
    Attempt attempt =
        exchange
            .cookie(BROWSER_COOKIE)
            .flatMap(browser -> attempts.take(browser + " " + response.getState()))
            .orElseThrow(() -> Problem.badRequest("problem.unknownAttempt"));
    Customer customer = attempt.provider().finish(attempt, response);
    Optional<Room> room = attempt.ask().room;
    if (room.isPresent() && !room.get().admits(customer.claims().toJSONObject())) {
      throw new Problem(403, "title.notEnough", "room." + room.get().id + ".notProved");
    }
    if (attempt.ask() == Ask.PAYMENT && !GiftCard.accepts(customer.claims().toJSONObject())) {
      throw new Problem(403, "title.notEnough", "giftCardNotProved");
    }
    if (Parcel.ASKS.contains(attempt.ask()) && !Parcel.accepts(customer.claims().toJSONObject())) {
      throw new Problem(403, "title.notEnough", "parcelNotProved");
    }
    exchange.cookie(CUSTOMER_COOKIE).ifPresent(customers::take);
    // A provider may give a browser's next session the id of the one that it has ended.
    endedSessions.take(customer.providerSession());
    String session = new Identifier().getValue();
    customers.put(session, customer);
    exchange.setCookie(CUSTOMER_COOKIE, session);
    exchange.redirect(home);
  }

  private AuthenticationResponse parseResponse(Map<String, List<String>> query) throws Problem {
    try {
      return AuthenticationResponseParser.parse(home.resolve(CALLBACK), query);
    } catch (ParseException | IllegalArgumentException e) {
      throw Problem.badRequest("problem.unreadableAnswer");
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
      throw Problem.badRequest("problem.staleLogOut");
    }
    exchange.cookie(CUSTOMER_COOKIE).ifPresent(customers::take);
    exchange.redirect(customer.get().provider().logOutAddress(customer.get()));
  }

  private void hearLogOut(Exchange exchange) throws IOException, Problem {
    Provider provider = providerIn(exchange.query());
    endedSessions.put(provider.endedSession(first(exchange.form(), "logout_token")), true);
    exchange.sendPage(200, "");
  }

  private Optional<Customer> customer(Exchange exchange) {
    return exchange.cookie(CUSTOMER_COOKIE).flatMap(customers::get);
  }
}

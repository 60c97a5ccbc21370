package org.latchkey.sandbox.mobileconnect;

import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.latchkey.login.handoff.Handles;
import org.latchkey.sandbox.http.Parameters;
import org.latchkey.sandbox.http.Refusal;
import org.latchkey.sandbox.http.Reply;
import org.latchkey.sandbox.http.Request;
import org.latchkey.sandbox.network.Access;
import org.latchkey.sandbox.network.Application;
import org.latchkey.sandbox.network.Fault;
import org.latchkey.sandbox.network.Gateway;
import org.latchkey.sandbox.network.PhoneNumber;
import org.latchkey.sandbox.network.Records;
import org.latchkey.sandbox.network.Secrets;
import org.latchkey.sandbox.network.Subscriber;
import org.latchkey.sandbox.pages.Pages;

/** The authorization endpoint: has the phone answer, and sends the browser back with a code. */
public final class Authorization {
  private static final Duration TIME_TO_ANSWER = Duration.ofMinutes(5);

  /** Longer than the time to answer, so that a late user still finds the way back. */
  private static final Duration TIME_KEPT = Duration.ofHours(1);

  private static final int CODE_DIGITS = 6;
  private static final int TRIES = 5;

  /** What a log-in waits for. Each is also the name of its page and of the page's field. */
  private enum Step {
    NUMBER,
    CODE,
    PIN,
    WAITING
  }

  /**
   * A log-in under way.
   *
   * @param sim the token of the SIM that was asked
   * @param secret the code or PIN that is expected
   */
  private record LogIn(
      AuthorizationRequest request,
      Instant deadline,
      Step step,
      @Nullable PhoneNumber number,
      String sim,
      String secret,
      int triesLeft) {
    LogIn awaiting(Step next, Subscriber subscriber, String expected) {
      return new LogIn(
          request,
          deadline,
          next,
          subscriber.number,
          subscriber.operatorToken,
          expected,
          triesLeft);
    }

    LogIn afterWrongTry() {
      return new LogIn(request, deadline, step, number, sim, secret, triesLeft - 1);
    }
  }

  private final Gateway gateway;
  private final Pages pages;
  private final Records<LogIn> logIns;

  public Authorization(Gateway gateway, Pages pages) {
    this.gateway = gateway;
    this.pages = pages;
    logIns = gateway.records("log-in", LogIn.class);
  }

  /** Refuses on a page until the redirect URI is known to be the client's, and there afterwards. */
  public Reply begin(Request request) throws Refusal {
    Parameters asked = request.queryOrForm();
    Application client =
        gateway
            .client(asked.required("client_id"))
            .orElseThrow(() -> Refusal.invalid("client_id is unknown at this operator."));
    WayBack wayBack = WayBack.of(asked, client);
    return gateway
        .network()
        .faults()
        .serve(
            Fault.Place.AUTHORIZE,
            wayBack,
            () -> begin(AuthorizationRequest.read(asked, gateway.operator(), client, wayBack)));
  }

  /** Shows a log-in's page, or takes its form. A reload sends no further text. */
  public Reply resume(String id, Request request) throws Refusal {
    LogIn logIn = logIns.get(id).orElseThrow(Pages::expired);
    Parameters form = request.queryOrForm();
    try {
      if (!gateway.now().isBefore(logIn.deadline())) {
        throw new Refusal("temporarily_unavailable", "The phone did not answer in time.");
      }
      return request.isPost() ? answer(id, logIn, form) : pages.show(nameOf(logIn), model(logIn));
    } catch (Refusal refusal) {
      logIns.remove(id);
      return logIn.request().wayBack().word(refusal);
    }
  }

  private Reply begin(AuthorizationRequest request) throws Refusal {
    String id = Handles.random();
    var logIn =
        new LogIn(request, gateway.now().plus(TIME_TO_ANSWER), Step.NUMBER, null, "", "", TRIES);
    String hint = request.loginHint();
    return hint == null ? await(id, logIn) : ring(id, logIn, hinted(hint, request.application()));
  }

  private Subscriber hinted(String hint, String application) throws Refusal {
    String value = hint.substring(hint.indexOf(':') + 1);
    return served(
        switch (hint.substring(0, hint.indexOf(':') + 1)) {
          case "MSISDN:" -> PhoneNumber.ofMsisdn(value).flatMap(gateway::subscriber);
          case "ENCR_MSISDN:" -> gateway.aliases().decrypt(value).flatMap(gateway::subscriber);
          case "PCR:" -> gateway.aliases().withPcr(value, application);
          default -> throw Refusal.invalid("login_hint begins with MSISDN:, ENCR_MSISDN: or PCR:.");
        });
  }

  private Reply ring(String id, LogIn logIn, Subscriber subscriber) throws Refusal {
    return switch (subscriber.phone) {
      case TEXT -> await(id, logIn.awaiting(Step.CODE, subscriber, textCode(subscriber)));
      case PIN -> await(id, logIn.awaiting(Step.PIN, subscriber, subscriber.pin));
      case SILENT -> await(id, logIn.awaiting(Step.WAITING, subscriber, ""));
      case APPROVE -> finish(id, logIn, subscriber, "2", "SIM_OK");
      case REFUSE -> throw denied("The user refused on the phone.");
      case BUSY -> throw denied("The user is busy with another request.");
    };
  }

  /** The text does not name the client, whose name might hold a second long number. */
  private String textCode(Subscriber subscriber) throws Refusal {
    String code = Secrets.digits(CODE_DIGITS);
    if (!subscriber.receive(pages.text("codeText").replace("{code}", code), gateway.now())) {
      throw new Refusal("temporarily_unavailable", "This number has had too many texts.");
    }
    gateway.network().subscribers().save(subscriber);
    return code;
  }

  private Reply answer(String id, LogIn logIn, Parameters form) throws Refusal {
    if (form.has("cancel")) {
      throw denied("The user cancelled.");
    }
    String typed = form.optional(nameOf(logIn)).orElse("");
    PhoneNumber number = logIn.number();
    if (number == null) {
      Optional<PhoneNumber> given = PhoneNumber.typed(typed);
      return given.isEmpty()
          ? pages.showAgain(nameOf(logIn), model(logIn), "invalidNumber")
          : ring(id, logIn, served(gateway.subscriber(given.get())));
    }
    Subscriber subscriber = served(gateway.subscriber(number));
    if (!subscriber.operatorToken.equals(logIn.sim())) {
      throw denied("The SIM that was asked has been replaced.");
    }
    return logIn.step() == Step.WAITING
        ? ring(id, logIn, subscriber)
        : check(id, logIn, subscriber, typed.replaceAll("[\\p{Z}\\s-]", ""));
  }

  private Reply check(String id, LogIn logIn, Subscriber subscriber, String typed) throws Refusal {
    if (Secrets.same(logIn.secret(), typed)) {
      return logIn.step() == Step.PIN
          ? finish(id, logIn, subscriber, logIn.request().levels().get(0), "SIM_PIN")
          : finish(id, logIn, subscriber, "2", "OTP_OK");
    }
    LogIn next = logIn.afterWrongTry();
    if (next.triesLeft() == 0) {
      throw denied("There were too many wrong tries.");
    }
    logIns.put(id, next, TIME_KEPT);
    return pages.showAgain(nameOf(next), model(next), nameOf(next) + "Wrong");
  }

  private Reply await(String id, LogIn logIn) {
    logIns.put(id, logIn, TIME_KEPT);
    return Reply.redirect(
        Parameters.append(gateway.url("authorize/" + id), Map.of("ui_locales", pages.language())));
  }

  private Reply finish(String id, LogIn logIn, Subscriber subscriber, String acr, String amr) {
    logIns.remove(id);
    AuthorizationRequest request = logIn.request();
    String pcr = gateway.aliases().issuePcr(subscriber, request.application());
    var user = new Access.User(subscriber.number, pcr, false);
    String code = new Codes(gateway).issue(new Approval(request, user, acr, amr, gateway.now()));
    return request.wayBack().with(Map.of("code", code));
  }

  private Map<String, Object> model(LogIn logIn) {
    PhoneNumber number = logIn.number();
    return Map.of(
        "operator", gateway.operator().displayName,
        "application", logIn.request().application(),
        "displayed", logIn.request().displayed(),
        "number", number == null ? "" : number.forPeople(),
        "triesLeft", logIn.triesLeft());
  }

  private static String nameOf(LogIn logIn) {
    return logIn.step().name().toLowerCase(Locale.ROOT);
  }

  private static Subscriber served(Optional<Subscriber> subscriber) throws Refusal {
    return subscriber
        .filter(one -> one.active)
        .orElseThrow(() -> denied("This operator has no such active subscriber."));
  }

  private static Refusal denied(String description) {
    return new Refusal("access_denied", description);
  }
}

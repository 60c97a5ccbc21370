package org.latchkey.mc.broker;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.IdentityProviderModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.latchkey.login.Clock;
import org.latchkey.login.factors.Factor;
import org.latchkey.login.providers.Link;
import org.latchkey.login.providers.RoundTrip;
import org.latchkey.login.providers.Setback;
import org.latchkey.login.providers.Visit;
import org.latchkey.login.store.StoredJson;
import org.latchkey.mc.Answer;
import org.latchkey.mc.PhoneNumber;
import org.latchkey.mc.SimStatus;
import org.latchkey.mc.Trouble;
import org.latchkey.mc.internal.discovery.Network;
import org.latchkey.mc.internal.profile.Gateway;
import org.latchkey.mc.internal.profile.Hint;
import org.latchkey.mc.internal.profile.SimProof;
import org.latchkey.mc.internal.profile.SimRequest;
import org.latchkey.mc.internal.signals.Signals;
import org.latchkey.mc.internal.wire.OperatorFault;
import org.latchkey.mc.internal.wire.Reply;

/**
 * Has a number's operator confirm who holds its SIM. Call {@link #ask} at each request of a step or
 * required action until it gives a report.
 */
public final class SimCheck {
  private static final String PENDING = "latchkey.sim-check.v1";

  private final Visit visit;
  private final KeycloakSession session;
  private final IdentityProviderModel provider;
  private final PhonePage page;

  /**
   * What a tab has left for.
   *
   * @param issuer null, like the hint, while an operator is being selected and after a return
   */
  private record Pending(String line, @Nullable String issuer, @Nullable Hint hint) {}

  SimCheck(Visit visit, IdentityProviderModel provider) {
    this.visit = visit;
    this.session = visit.session();
    this.provider = provider;
    this.page = new PhonePage(visit);
  }

  /** A user's link to their phone, for {@link #ask}. */
  public static Optional<Link> linkOf(KeycloakSession session, UserModel user) {
    return Link.of(session, user, SimSource.config(session).alias());
  }

  /** By the identity provider that the link action names. */
  public static SimCheck of(Visit visit) throws Setback {
    return new SimCheck(visit, SimSource.config(visit.session()).provider(visit.session()));
  }

  /**
   * Shows a page, sends the browser to the operator, or takes its answer.
   *
   * @param linked whose number to ask about; null to have one typed, on a page that also shows what
   *     goes wrong
   * @return empty while the browser has more to do
   */
  public Optional<SimReport> ask(@Nullable Link linked) throws Setback {
    Setback setback;
    try {
      if (new RoundTrip(visit, provider.getAlias()).isReturning()) {
        return Optional.of(finish(linked));
      }
      start(linked);
      return Optional.empty();
    } catch (OperatorFault fault) {
      setback = Setbacks.of(fault);
    } catch (Setback general) {
      setback = Setbacks.reworded(general);
    }
    if (linked != null) {
      throw setback;
    }
    askAgain(setback);
    return Optional.empty();
  }

  /** Shows the page for the number once more, with what went wrong. */
  void askAgain(Setback setback) {
    visit.log(setback);
    String last = pending().map(it -> Line.read(it.line()).number().e164()).orElse("");
    page.askForNumber(provider, page.typed().orElse(last), setback);
  }

  private void start(@Nullable Link linked) throws OperatorFault {
    Optional<String> choice = new Selections(session).choice();
    Optional<String> typed = page.typed();
    if (choice.isPresent()) {
      Network network =
          Network.parse(choice.get())
              .orElseThrow(() -> new OperatorFault(Trouble.UNSUPPORTED_OPERATOR, "none selected"));
      Line pending = Line.read(requirePending().line());
      leave(new Line((linked == null ? pending : Line.of(linked)).number(), network), linked);
    } else if (linked != null && (!RelayMapper.wouldShareNumber(visit) || visit.wishes("send"))) {
      leave(Line.of(linked), linked);
    } else if (linked != null) {
      page.askForConsent(Line.of(linked).number());
    } else if (typed.isPresent()) {
      PhoneNumber number =
          PhoneNumber.parse(typed.get(), new Route(session, provider).settings().region())
              .orElseThrow(() -> new OperatorFault(Trouble.INVALID_NUMBER, "no such number"));
      leave(new Line(number, null), null);
    } else {
      page.askForNumber(provider, "", null);
    }
  }

  private void leave(Line line, @Nullable Link linked) throws OperatorFault {
    Route route = Route.to(session, line.number());
    TextLimits limits = new TextLimits(session, route.settings());
    UserModel user = visit.tab().getAuthenticatedUser();
    limits.countAsker(user);
    Route.Destination destination =
        linked == null && visit.wishes("choose") ? route.choose(line) : route.find(line);
    if (destination instanceof Route.Selection selection) {
      keep(new Pending(line.write(), null, null));
      new Selections(session).begin(visit, selection.page());
    } else if (destination instanceof Route.Found found) {
      if (linked == null || user == null) {
        limits.countStranger(user, line.number());
      }
      SimRequest request = found.request();
      keep(new Pending(line.write(), request.gateway().issuer(), request.hint()));
      new RoundTrip(visit, route.alias())
          .begin(new OperatorUpstream(route, request.gateway()), request.parameters());
    }
  }

  private SimReport finish(@Nullable Link linked) throws OperatorFault, Setback {
    Pending pending = requirePending();
    // A return can be repeated at will, and each would cost a call to discovery.
    keep(new Pending(pending.line(), null, null));
    Line line = Line.read(pending.line());
    Route route = Route.to(session, line.number());
    Hint hint = pending.hint();
    if (hint == null) {
      throw OperatorFault.badReply("this tab awaits no answer");
    }
    // The code must go to the operator that issued it, whatever discovery says by now.
    if (!(route.find(line) instanceof Route.Found found)
        || !found.request().gateway().issuer().equals(pending.issuer())) {
      throw OperatorFault.badReply("the number's operator has changed meanwhile");
    }
    Gateway gateway = found.request().gateway();
    var request = new SimRequest(gateway, line.number(), hint, route.settings().level());
    try {
      return report(route, gateway, line, redeem(route, request), linked);
    } catch (OperatorFault | Setback failure) {
      route.forget(line);
      route.keys(gateway).forget();
      throw failure;
    }
  }

  private SimProof redeem(Route route, SimRequest request) throws OperatorFault, Setback {
    RoundTrip.Answer answer =
        new RoundTrip(visit, route.alias()).finish(new OperatorUpstream(route, request.gateway()));
    String accessToken = new Reply(200, answer.tokens().toString()).accessToken();
    return request.check(
        answer.claims(), answer.header().getRawAlgorithm(), accessToken, route.transport());
  }

  /** The SIM is asked about after the proof, so that no swap can fall between the two. */
  private static SimReport report(
      Route route, Gateway gateway, Line line, SimProof proof, @Nullable Link linked) {
    Instant now = Clock.now();
    Link account = line.linkedTo(gateway.issuer(), proof.subject());
    Factor factor = new Factor(proof.withPin() ? Factor.SIM_PIN : Factor.SIM, proof.methods(), now);
    if (linked != null && !linked.subject().equals(account.subject())) {
      var stranger = Optional.of(Setbacks.of(Trouble.OTHER_SUBSCRIBER, "not the linked subject"));
      return new SimReport(Answer.NO, SimStatus.UNKNOWN, line.number(), account, factor, stranger);
    }
    Duration period = route.settings().newSimPeriod();
    Signals.Reading reading = route.signals(gateway).about(line.number(), period, now);
    return new SimReport(
        linked == null ? Answer.UNKNOWN : Answer.YES,
        reading.status(),
        line.number(),
        account,
        factor,
        reading.objection(now.minus(period)).map(Setbacks::of));
  }

  private void keep(Pending pending) {
    visit.tab().setAuthNote(PENDING, StoredJson.write(pending));
  }

  private Optional<Pending> pending() {
    return Optional.ofNullable(visit.tab().getAuthNote(PENDING))
        .map(note -> StoredJson.read(note, Pending.class));
  }

  private Pending requirePending() throws OperatorFault {
    return pending().orElseThrow(() -> OperatorFault.badReply("this tab has asked no operator"));
  }
}

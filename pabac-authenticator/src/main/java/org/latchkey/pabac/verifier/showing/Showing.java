package org.latchkey.pabac.verifier.showing;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.keycloak.common.util.Time;
import org.keycloak.events.EventType;
import org.keycloak.models.KeycloakSession;
import org.latchkey.login.Clock;
import org.latchkey.login.handoff.HandOff;
import org.latchkey.login.handoff.HandOffHandler;
import org.latchkey.login.handoff.Question;
import org.latchkey.login.handoff.Service;
import org.latchkey.login.http.JsonBody;
import org.latchkey.login.http.Refused;
import org.latchkey.login.store.ClusterStore;
import org.latchkey.login.store.StoredJson;
import org.latchkey.login.text.PlainText;
import org.latchkey.login.text.Wording;
import org.latchkey.pabac.verifier.Visitors;
import org.latchkey.pabac.verifier.demand.Condition;
import org.latchkey.pabac.verifier.demand.Demand;
import org.latchkey.pabac.verifier.trust.Copy;
import org.latchkey.pabac.verifier.trust.TrustedIssuers;

/** The hand-off in which a wallet shows anonymous credentials. */
public final class Showing implements HandOffHandler {
  private static final String KIND = "showing";
  private static final String DEMAND = "demand";
  private static final String VERIFIER = "verifier";

  private final KeycloakSession session;

  /** Apart from the hand-off, since they are large and a page that nobody scans needs none. */
  private final ClusterStore posed;

  /** Registers the handler. */
  @AutoService(HandOffHandler.Factory.class)
  public static final class Handlers extends HandOffHandler.Factory {
    public Handlers() {
      super(KIND, Showing::new);
    }
  }

  private Showing(KeycloakSession session) {
    this.session = session;
    this.posed = new ClusterStore(session, KIND);
  }

  /**
   * Names no user, even where the flow knows one: the wallet's answer is anonymous either way.
   *
   * @param verifier the realm's URL as the service will see it in the token. A wallet's own request
   *     must not decide it, or a holder could pick a new pseudonym with each Host header
   */
  public static Question question(
      Demand demand, String verifier, Service service, Wording wording) {
    String text =
        wording.format(
            demand.wantsPseudonym() ? "latchkeyProveAndBeKnown" : "latchkeyProve",
            service.nameAndHost(),
            String.join("; ", demand.words(wording)));
    return new Question(
        KIND,
        KIND,
        EventType.LOGIN,
        text,
        service,
        null,
        Map.of(DEMAND, StoredJson.write(demand), VERIFIER, verifier, Question.ANONYMOUS, ""));
  }

  public static Demand demandOf(Question question) {
    return StoredJson.read(question.note(DEMAND), Demand.class);
  }

  @Override
  public Map<String, Object> describe(HandOff handOff) throws Refused {
    Demand demand = demandOf(handOff.question());
    Map<String, Copy> issuers = TrustedIssuers.copies(session);
    Optional<String> earlier = posed.get(handOff.handle());
    Challenges challenges =
        earlier.isPresent()
            ? StoredJson.read(earlier.get(), Challenges.class)
            : pose(handOff, demand, issuers);
    Map<String, Object> members = challenges.toWire();
    members.put("issuers", named(demand, issuers));
    return members;
  }

  @Override
  public Accepted answer(HandOff handOff, JsonBody answer) throws Refused {
    String stored =
        posed
            .take(handOff.handle())
            .orElseThrow(
                () -> Refusals.notAccepted("not_as_asked", "The request was never opened"));
    Proved proved =
        StoredJson.read(stored, Challenges.class)
            .judge(answer, TrustedIssuers.copies(session), new SpentTokens(session), Clock.now());
    return new Accepted(proved.facts(), Map.of());
  }

  @Override
  public boolean hidesEveryAddress() {
    return Visitors.storeOf(session.getContext().getRealm()).isPresent();
  }

  private Challenges pose(HandOff handOff, Demand demand, Map<String, Copy> issuers)
      throws Refused {
    String service = Objects.requireNonNull(handOff.question().service()).clientId();
    Challenges challenges =
        Challenges.pose(demand, issuers, handOff.question().note(VERIFIER), service, Clock.now());
    Duration left = Duration.ofSeconds(handOff.secondsLeft(Time.currentTime()) + 1);
    posed.put(handOff.handle(), StoredJson.write(challenges), left);
    return challenges;
  }

  private static List<Map<String, String>> named(Demand demand, Map<String, Copy> issuers) {
    return demand.claims().stream()
        .flatMap(List::stream)
        .map(Condition::issuer)
        .distinct()
        .flatMap(name -> Optional.ofNullable(issuers.get(name)).stream())
        .map(Copy::catalogue)
        .map(issuer -> Map.of("url", issuer.issuer(), "name", PlainText.name(issuer.name())))
        .toList();
  }
}

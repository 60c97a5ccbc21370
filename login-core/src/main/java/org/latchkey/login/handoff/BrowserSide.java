package org.latchkey.login.handoff;

import static org.keycloak.locale.LocaleSelectorProvider.KC_LOCALE_PARAM;

import jakarta.ws.rs.core.MultivaluedMap;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycloak.common.util.Time;
import org.keycloak.device.DeviceRepresentationProvider;
import org.keycloak.models.KeycloakSession;
import org.keycloak.representations.account.DeviceRepresentation;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.latchkey.login.http.Caller;
import org.latchkey.login.store.StoredJson;
import org.latchkey.login.text.PlainText;
import org.latchkey.login.text.Wording;

/**
 * One step's hand-off, as the browser tab that began it sees it. It is kept in the tab's
 * authentication session, so it survives a reload and no other browser can collect the outcome.
 */
public final class BrowserSide {
  /** The name of the button that says what the page wants, other than to go on. */
  private static final String WISH = "latchkey";

  private final KeycloakSession session;
  private final AuthenticationSessionModel tab;
  private final String note;
  private final HandOffs handOffs;

  /** Asks the question of a new hand-off; called only when one is needed. */
  public interface Asker {
    Question ask(Wording wording);
  }

  /**
   * How a step's hand-offs are offered.
   *
   * @param shortCode false where a lucky guess would gain something, as in enrolment
   */
  public record Terms(Duration lifespan, boolean shortCode) {}

  /** Where a step stands. */
  public sealed interface Progress {}

  /** The device's answer held. Reported once. */
  public record Approved(Question question, Outcome outcome) implements Progress {}

  /** The user declined on the device and has chosen to go back to the service. */
  public record Declined() implements Progress {}

  /** The step must show this page. */
  public record Pending(HandOffPage page) implements Progress {}

  private record Kept(HandOff handOff, @Nullable Outcome outcome) {
    boolean ended(Outcome.Verdict verdict) {
      return outcome != null && outcome.verdict() == verdict;
    }

    boolean waiting() {
      return outcome == null && handOff.secondsLeft(Time.currentTime()) > 0;
    }

    String watch() {
      return Objects.requireNonNull(handOff.watch());
    }
  }

  /**
   * @param step tells this step's hand-off from those of the tab's other steps
   */
  public BrowserSide(KeycloakSession session, AuthenticationSessionModel tab, String step) {
    this.session = session;
    this.tab = tab;
    this.note = "latchkey.hand-off." + step;
    this.handOffs = new HandOffs(session);
  }

  /**
   * Handles a request for the step's page.
   *
   * @param submitted true for its form, false for a first visit or a reload
   */
  public Progress advance(boolean submitted, Terms terms, Asker asker) {
    Optional<Kept> found = current().or(() -> fromBeforeReload(asker));
    if (found.isEmpty()) {
      return begin(terms, asker);
    }
    Kept kept = found.get();
    String wish = submitted ? wish() : "show";
    if (kept.ended(Outcome.Verdict.ACCEPTED)) {
      tab.removeAuthNote(note);
      return new Approved(kept.handOff().question(), Objects.requireNonNull(kept.outcome()));
    }
    if ("renew".equals(wish) && !kept.waiting()) {
      return begin(terms, asker);
    }
    if (kept.waiting() && isInLanguageJustLeft(kept, asker) && withdraw(kept)) {
      return begin(terms, asker);
    }
    if (kept.ended(Outcome.Verdict.DECLINED) && wish.isEmpty()) {
      tab.removeAuthNote(note);
      return new Declined();
    }
    return new Pending(new HandOffPage(session, kept.handOff(), kept.outcome()));
  }

  /** The page for a step that cannot go on in this request, whatever the device has answered. */
  public Pending show(Terms terms, Asker asker) {
    return advance(false, terms, asker) instanceof Pending pending ? pending : begin(terms, asker);
  }

  /** Whether {@link #advance} would report an approval. */
  public boolean isApproved() {
    return current().filter(kept -> kept.ended(Outcome.Verdict.ACCEPTED)).isPresent();
  }

  /** Makes the link useless, for a step that ends some other way. */
  public void withdraw() {
    current().ifPresent(this::withdraw);
    tab.removeAuthNote(note);
  }

  /** False if a device was quicker. */
  private boolean withdraw(Kept kept) {
    return handOffs.claim(kept.handOff().handle()).isPresent();
  }

  /** A text that a device may have fetched is never reworded, so another language is a new code. */
  private boolean isInLanguageJustLeft(Kept kept, Asker asker) {
    return session.getContext().getUri().getQueryParameters().containsKey(KC_LOCALE_PARAM)
        && !kept.handOff().question().text().startsWith(asker.ask(wording()).text());
  }

  private Optional<Kept> current() {
    return keptIn(tab).map(this::withOutcome);
  }

  private Optional<Kept> fromBeforeReload(Asker asker) {
    return Reloads.earlierLoadsOf(tab)
        .flatMap(earlier -> keptIn(earlier).stream())
        .filter(
            kept ->
                handOffs.find(kept.handOff().handle()).isPresent()
                    || handOffs.isSettled(kept.watch()))
        .filter(kept -> kept.handOff().question().isWordedFrom(asker.ask(wording())))
        .findAny()
        .map(kept -> withOutcome(keep(kept)));
  }

  private Optional<Kept> keptIn(AuthenticationSessionModel anyTab) {
    return Optional.ofNullable(anyTab.getAuthNote(note))
        .map(json -> StoredJson.read(json, Kept.class));
  }

  private Kept withOutcome(Kept kept) {
    if (kept.outcome() != null) {
      return kept;
    }
    return handOffs
        .takeOutcome(kept.watch())
        .map(outcome -> keep(new Kept(kept.handOff(), outcome)))
        .orElse(kept);
  }

  private Pending begin(Terms terms, Asker asker) {
    Wording wording = wording();
    Question question = asker.ask(wording);
    String code = terms.shortCode() ? handOffs.unusedCode() : null;
    HandOff handOff =
        new HandOff(
            Handles.random(),
            Handles.random(),
            Handles.random(),
            code,
            HandOffs.deadline(terms.lifespan()),
            question.withText(question.text() + " " + askedFrom(wording, code)));
    keep(new Kept(handOffs.put(handOff), null));
    return new Pending(new HandOffPage(session, handOff, null));
  }

  /** Gives the user a chance to notice that a code was relayed from somebody else's browser. */
  private String askedFrom(Wording wording, @Nullable String code) {
    DeviceRepresentation agent =
        session.getProvider(DeviceRepresentationProvider.class).deviceRepresentation();
    String address = PlainText.name(Caller.address(session));
    String from =
        agent == null || agent.getBrowser().startsWith("Other")
            ? wording.format("latchkeyAskedFromAddress", address)
            : wording.format(
                "latchkeyAskedFromBrowser",
                PlainText.line(agent.getBrowser().replaceFirst("/.*", ""), 24),
                PlainText.line(agent.getOs(), 24),
                address);
    return code == null ? from : from + " " + wording.format("latchkeyMatchCode", code);
  }

  private Wording wording() {
    return Wording.of(session, tab.getAuthenticatedUser());
  }

  private Kept keep(Kept kept) {
    tab.setAuthNote(note, StoredJson.write(kept));
    return kept;
  }

  private String wish() {
    MultivaluedMap<String, String> form =
        session.getContext().getHttpRequest().getDecodedFormParameters();
    return Objects.requireNonNullElse(form.getFirst(WISH), "");
  }
}

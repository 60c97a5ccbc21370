package org.latchkey.login.factors;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.keycloak.models.AuthenticatedClientSessionModel;
import org.keycloak.models.UserModel;
import org.keycloak.models.UserSessionModel;
import org.keycloak.sessions.AuthenticationSessionModel;

/**
 * What a user has proved, from which {@code acr} and {@code amr} follow. Each factor is a session
 * note of its own, so a step-up adds to the session, and a new proof replaces the older one.
 */
public final class Factors {
  private static final String NOTE = "latchkey.factor.v1.";
  private static final String PROVER = "latchkey.prover.";

  private Factors() {}

  /** Records a factor of the tab's user. It reaches their session if this log-in succeeds. */
  public static void proved(AuthenticationSessionModel tab, Factor factor) {
    UserModel user = tab.getAuthenticatedUser();
    String prover = user == null ? null : user.getId();
    String proof = factor.at().getEpochSecond() + " " + String.join(" ", factor.methods());
    tab.setAuthNote(NOTE + factor.name(), prover);
    tab.setUserSessionNote(NOTE + factor.name(), proof);
    // Client notes outlive a restart of the flow, after which somebody else may log in.
    tab.setClientNote(PROVER + factor.name(), prover);
    tab.setClientNote(NOTE + factor.name(), proof);
  }

  /** Those of the session that were proved in a log-in to this service, each as of that time. */
  public static List<Factor> provedFor(AuthenticatedClientSessionModel service) {
    UserSessionModel userSession = service.getUserSession();
    return read(service.getNotes()).stream()
        .filter(own -> userSession.getUser().getId().equals(service.getNote(PROVER + own.name())))
        .toList();
  }

  /** Only those proved in this very log-in, oldest first. */
  public static List<Factor> provedIn(AuthenticationSessionModel tab) {
    return read(tab.getUserSessionNotes()).stream().filter(own -> isUsers(tab, own)).toList();
  }

  /** The latest proof of each factor in the session, however old, oldest first. */
  public static List<Factor> of(UserSessionModel userSession) {
    return read(userSession.getNotes());
  }

  /** Keeps out of the session what somebody else proved in this tab. */
  static void dropForeign(AuthenticationSessionModel tab) {
    read(tab.getUserSessionNotes()).stream()
        .filter(factor -> !isUsers(tab, factor))
        .forEach(factor -> tab.setUserSessionNote(NOTE + factor.name(), null));
  }

  /** A brokered log-in replaces the tab's user, and leaves the notes of the one before. */
  private static boolean isUsers(AuthenticationSessionModel tab, Factor factor) {
    UserModel user = tab.getAuthenticatedUser();
    return user != null && user.getId().equals(tab.getAuthNote(NOTE + factor.name()));
  }

  private static List<Factor> read(Map<String, String> notes) {
    return notes.entrySet().stream()
        .filter(note -> note.getKey().startsWith(NOTE))
        .map(note -> read(note.getKey().substring(NOTE.length()), note.getValue()))
        .sorted(Comparator.comparing(Factor::at).thenComparing(Factor::name))
        .toList();
  }

  private static Factor read(String name, String note) {
    List<String> words = List.of(note.split(" "));
    return new Factor(
        name, words.subList(1, words.size()), Instant.ofEpochSecond(Long.parseLong(words.get(0))));
  }
}

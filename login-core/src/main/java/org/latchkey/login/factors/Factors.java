package org.latchkey.login.factors;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.keycloak.models.UserSessionModel;
import org.keycloak.sessions.AuthenticationSessionModel;

/**
 * What a user has proved, from which {@code acr} and {@code amr} follow. Each factor is a session
 * note of its own, so a step-up adds to the session, and a new proof replaces the older one.
 */
public final class Factors {
  private static final String NOTE = "latchkey.factor.v1.";

  private Factors() {}

  /** Records a factor, which reaches the user's session if this log-in succeeds. */
  public static void proved(AuthenticationSessionModel tab, Factor factor) {
    tab.setUserSessionNote(
        NOTE + factor.name(),
        factor.at().getEpochSecond() + " " + String.join(" ", factor.methods()));
  }

  /** Only those proved in this very log-in, oldest first. */
  public static List<Factor> provedIn(AuthenticationSessionModel tab) {
    return read(tab.getUserSessionNotes());
  }

  /** The latest proof of each factor in the session, however old, oldest first. */
  public static List<Factor> of(UserSessionModel userSession) {
    return read(userSession.getNotes());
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

package org.latchkey.login.factors;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.keycloak.models.Constants;
import org.keycloak.models.UserModel;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.latchkey.login.Clock;
import org.latchkey.login.store.StoredJson;

/** Where a log-in stands: the factors that count in it, and the level that they earn. */
final class Standing {
  private static final String RECALLED = "latchkey.recalled";

  private final AuthenticationSessionModel tab;
  private final LevelTable table;

  private record Recalled(String userId, List<Held> factors) {}

  Standing(AuthenticationSessionModel tab, LevelTable table) {
    this.tab = tab;
    this.table = table;
  }

  /** Lets factors of the browser's session count. Later steps then need not look it up. */
  void recall(UserModel user, List<Held> factors) {
    tab.setAuthNote(RECALLED, StoredJson.write(new Recalled(user.getId(), factors)));
  }

  List<Held> held() {
    List<Held> held = new ArrayList<>();
    String note = tab.getAuthNote(RECALLED);
    UserModel user = tab.getAuthenticatedUser();
    if (note != null && user != null) {
      Recalled recalled = StoredJson.read(note, Recalled.class);
      if (recalled.userId().equals(user.getId())) {
        held.addAll(recalled.factors());
      }
    }
    Instant now = Clock.now();
    Factors.provedIn(tab).forEach(own -> held.add(new Held(own, table.freshFor(own.at(), now))));
    return held;
  }

  /** Takes in what Keycloak's own steps have proved, and tells Keycloak the level earned so far. */
  int update() {
    StockFactors.record(tab);
    int level = table.levelOf(held());
    tab.setAuthNote(Constants.LEVEL_OF_AUTHENTICATION, Integer.toString(level));
    return level;
  }

  /** The same at the log-in's end, when it also notes what the session and the service keep. */
  int settle() {
    Factors.dropForeign(tab);
    int level = update();
    long now = Clock.now().getEpochSecond();
    Map<Integer, Long> earned = new HashMap<>();
    IntStream.rangeClosed(1, level).forEach(each -> earned.put(each, now));
    tab.setUserSessionNote(Constants.LOA_MAP, StoredJson.write(earned));
    Assurance.note(tab, level, held());
    return level;
  }
}

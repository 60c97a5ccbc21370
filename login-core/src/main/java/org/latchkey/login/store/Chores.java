package org.latchkey.login.store;

import java.time.Duration;
import org.keycloak.Config;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.utils.KeycloakModelUtils;
import org.keycloak.timer.ScheduledTask;
import org.keycloak.timer.TimerProvider;

/** Background work: making issuers' keys, sweeping credentials and purging rows. */
public final class Chores {
  private static final int DEFAULT_SECONDS = 15;

  private Chores() {}

  /** How often a node looks whether a chore is due. Each chore has a period of its own. */
  public static Duration tick() {
    int seconds =
        Config.scope("realm-restapi-extension", "latchkey").getInt("choreSeconds", DEFAULT_SECONDS);
    if (seconds < 1 || seconds > DEFAULT_SECONDS) {
      throw new IllegalArgumentException(
          "Latchkey's chore-seconds must be from 1 to " + DEFAULT_SECONDS + ", not " + seconds);
    }
    return Duration.ofSeconds(seconds);
  }

  /** Runs the task on this node at every tick. One thread serves all tasks, so it must be short. */
  static void schedule(KeycloakSessionFactory server, String name, ScheduledTask task) {
    long tick = tick().toMillis();
    KeycloakModelUtils.runJobInTransaction(
        server, session -> session.getProvider(TimerProvider.class).scheduleTask(task, tick, name));
  }
}

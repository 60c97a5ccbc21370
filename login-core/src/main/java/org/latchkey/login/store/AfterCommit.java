package org.latchkey.login.store;

import org.keycloak.executors.ExecutorsProvider;
import org.keycloak.models.AbstractKeycloakTransaction;
import org.keycloak.models.KeycloakSession;

/** Work that must wait until the database holds what a request changed, and not hold it up. */
public final class AfterCommit {
  private AfterCommit() {}

  public static void run(KeycloakSession session, String threads, Runnable work) {
    var executor = session.getProvider(ExecutorsProvider.class).getExecutor(threads);
    session
        .getTransactionManager()
        .enlistAfterCompletion(
            new AbstractKeycloakTransaction() {
              @Override
              protected void commitImpl() {
                executor.execute(work);
              }

              @Override
              protected void rollbackImpl() {}
            });
  }
}

package org.latchkey.uaf.approval;

import java.util.function.Consumer;
import org.keycloak.authentication.CredentialAction;
import org.keycloak.authentication.CredentialRegistrator;
import org.keycloak.authentication.InitiatedActionSupport;
import org.keycloak.authentication.RequiredActionContext;
import org.keycloak.authentication.RequiredActionProvider;
import org.keycloak.models.KeycloakSession;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.latchkey.login.accounts.FormerAddresses;
import org.latchkey.login.devices.DeviceRegistry;

/** A required action that neither shows its page nor takes its form before it is approved. */
public class Guarded implements RequiredActionProvider {
  private final RequiredActionProvider action;
  private final DeviceRegistry.Deed act;

  /** An action that a device's answer carries out, and that the browser only has to close. */
  public interface DoneElsewhere {
    boolean isDone(RequiredActionContext context);
  }

  private Guarded(RequiredActionProvider action, DeviceRegistry.Deed act) {
    this.action = action;
    this.act = act;
  }

  /** Keeps the marker interfaces by which Keycloak demands a credential's level first. */
  public static RequiredActionProvider as(DeviceRegistry.Deed act, RequiredActionProvider action) {
    if (action instanceof CredentialRegistrator) {
      return new Registrator(action, act);
    }
    return action instanceof CredentialAction
        ? new OnCredential(action, act)
        : new Guarded(action, act);
  }

  @Override
  public void requiredActionChallenge(RequiredActionContext context) {
    run(context, false, action::requiredActionChallenge);
  }

  @Override
  public void processAction(RequiredActionContext context) {
    run(context, true, action::processAction);
  }

  private void run(
      RequiredActionContext context, boolean submitted, Consumer<RequiredActionContext> step) {
    Approval approval = new Approval(context);
    boolean done = action instanceof DoneElsewhere elsewhere && elsewhere.isDone(context);
    if (!done && approval.isNeeded() && approval.givenBy().isEmpty()) {
      approval.seek(act, submitted);
      return;
    }
    if (act == Act.CHANGE_EMAIL || act == Act.CHANGE_PROFILE) {
      FormerAddresses.remember(context.getSession(), context.getUser());
    }
    step.accept(context);
    if (context.getStatus() != RequiredActionContext.Status.CHALLENGE) {
      approval.spend();
    }
  }

  @Override
  public void evaluateTriggers(RequiredActionContext context) {
    // Asked now, so that the tab remembers the answer that held when it logged in.
    new Approval(context).isNeeded();
    action.evaluateTriggers(context);
  }

  @Override
  public InitiatedActionSupport initiatedActionSupport() {
    return action.initiatedActionSupport();
  }

  @Override
  public void initiatedActionCanceled(KeycloakSession session, AuthenticationSessionModel tab) {
    action.initiatedActionCanceled(session, tab);
  }

  @Override
  public int getMaxAuthAge(KeycloakSession session) {
    return action.getMaxAuthAge(session);
  }

  @Override
  public void close() {
    action.close();
  }

  private static class OnCredential extends Guarded implements CredentialAction {
    private final CredentialAction action;

    OnCredential(RequiredActionProvider action, DeviceRegistry.Deed act) {
      super(action, act);
      this.action = (CredentialAction) action;
    }

    @Override
    public String getCredentialType(KeycloakSession session, AuthenticationSessionModel tab) {
      return action.getCredentialType(session, tab);
    }
  }

  private static final class Registrator extends OnCredential implements CredentialRegistrator {
    Registrator(RequiredActionProvider action, DeviceRegistry.Deed act) {
      super(action, act);
    }
  }
}

package org.latchkey.login.handoff;

import jakarta.ws.rs.core.Response;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.keycloak.common.util.Time;
import org.keycloak.forms.login.LoginFormsProvider;
import org.keycloak.models.KeycloakSession;
import org.latchkey.login.http.Routes;

/**
 * Hands a hand-off to the macros of {@code latchkey-hand-off.ftl}, as the variable {@code handOff}.
 */
public final class HandOffPage {
  private final KeycloakSession session;
  private final HandOff handOff;
  private final @Nullable Outcome outcome;

  HandOffPage(KeycloakSession session, HandOff handOff, @Nullable Outcome outcome) {
    this.session = session;
    this.handOff = handOff;
    this.outcome = outcome;
  }

  public Response render(LoginFormsProvider form, String template) {
    return form.setAttribute("handOff", model()).createForm(template);
  }

  private Map<String, Object> model() {
    Map<String, Object> model = new HashMap<>();
    model.put("notes", handOff.question().notes());
    if (handOff.question().service() != null) {
      model.put("service", handOff.question().service().name());
    }
    long secondsLeft = handOff.secondsLeft(Time.currentTime());
    if (outcome == null && secondsLeft > 0) {
      addOffer(model, secondsLeft);
    } else if (outcome == null) {
      model.put("state", "expired");
    } else if (outcome.verdict() == Outcome.Verdict.DECLINED) {
      model.put("state", "refused");
    } else {
      model.put("state", "failed");
      model.put("problem", outcome.fact(Outcome.PROBLEM));
    }
    return model;
  }

  private void addOffer(Map<String, Object> model, long secondsLeft) {
    String link = Links.to(session, handOff.handle());
    QrPath qr = QrPath.of(link);
    model.put("state", "waiting");
    model.put("link", link);
    model.put("qrSide", qr.side());
    model.put("qrPath", qr.path());
    model.put("secondsLeft", secondsLeft);
    model.put(
        "statusUrl",
        Routes.realmUrl(session)
            + "/"
            + HandOffResourceFactory.ID
            + "/status?watch="
            + handOff.watch());
    if (handOff.code() != null) {
      model.put("code", handOff.code());
    }
  }
}

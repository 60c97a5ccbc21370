package org.latchkey.uaf.signing;

import com.google.auto.service.AutoService;
import java.util.Map;
import java.util.Optional;
import org.keycloak.models.KeycloakSession;
import org.latchkey.login.handoff.HandOff;
import org.latchkey.login.handoff.HandOffHandler;
import org.latchkey.login.http.JsonBody;
import org.latchkey.login.http.Refused;
import org.latchkey.protocols.uaf.Transaction;
import org.latchkey.protocols.uaf.Version;

/** Hand-offs whose whole result is who signed: log-ins and approvals. A browser does the rest. */
public final class SignedText implements HandOffHandler {
  public static final String ID = "uaf-signed-text";

  /** Marks an answer from a client that was sent only the transaction, which may be cut short. */
  public static final String SHOWN_BY_AUTHENTICATOR = "shownByAuthenticator";

  private final Signatures signatures;

  /** Registers the handler. */
  @AutoService(HandOffHandler.Factory.class)
  public static final class Handlers extends HandOffHandler.Factory {
    public Handlers() {
      super(ID, SignedText::new);
    }
  }

  private SignedText(KeycloakSession session) {
    this.signatures = new Signatures(session);
  }

  @Override
  public Map<String, Object> describe(HandOff handOff) throws Refused {
    return signatures.describe(handOff);
  }

  @Override
  public Accepted answer(HandOff handOff, JsonBody answer) throws Refused {
    String text = handOff.question().text();
    boolean sawAll =
        answer.optionalText(SHOWN_BY_AUTHENTICATOR).isEmpty()
            || Transaction.ofText(text, Version.V1_0).text().equals(Optional.of(text));
    Signatures.Signed signed = signatures.verify(handOff, answer);
    return new Accepted(
        new Proof(
                signed.user().getId(),
                signed.user().getUsername(),
                signed.device().id(),
                signed.confirmed() && sawAll)
            .facts(),
        Map.of("username", signed.user().getUsername()));
  }
}

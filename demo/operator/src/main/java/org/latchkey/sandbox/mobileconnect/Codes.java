package org.latchkey.sandbox.mobileconnect;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.nimbusds.jose.util.Base64URL;
import java.time.Duration;
import java.util.Optional;
import org.latchkey.sandbox.http.Parameters;
import org.latchkey.sandbox.http.Refusal;
import org.latchkey.sandbox.http.Reply;
import org.latchkey.sandbox.network.Access;
import org.latchkey.sandbox.network.Application;
import org.latchkey.sandbox.network.Gateway;
import org.latchkey.sandbox.network.Records;
import org.latchkey.sandbox.network.Secrets;

/** Authorization codes, and the tokens that they are exchanged for. */
final class Codes {
  private static final Duration LIFESPAN = Duration.ofMinutes(1);

  private final Gateway gateway;
  private final Records<Approval> approvals;

  Codes(Gateway gateway) {
    this.gateway = gateway;
    approvals = gateway.records("code", Approval.class);
  }

  String issue(Approval approval) {
    return approvals.add(approval, LIFESPAN);
  }

  /** A code is spent even by an exchange that is refused. */
  Reply redeem(Parameters form, Application client) throws Refusal {
    String redirectUri = form.required("redirect_uri");
    Optional<String> challenge =
        form.optional("code_verifier")
            .map(sent -> Base64URL.encode(Secrets.sha256(sent)).toString());
    Approval approval =
        approvals
            .take(form.required("code"))
            .filter(one -> one.request().application().equals(client.name()))
            .orElseThrow(
                () -> new Refusal("invalid_grant", "The code is unknown, used or expired."));
    AuthorizationRequest request = approval.request();
    if (!request.wayBack().redirectUri().equals(redirectUri)
        || !challenge.equals(Optional.ofNullable(request.codeChallenge()))) {
      throw new Refusal("invalid_grant", "redirect_uri or code_verifier is not this code's.");
    }
    ObjectNode reply =
        gateway.tokens().issue(new Access(client.name(), request.scopes(), approval.user()));
    reply.put(
        "id_token", IdToken.of(gateway, client, approval, reply.path("access_token").asText()));
    Optional.ofNullable(request.wayBack().echoed().get(WayBack.CORRELATION_ID))
        .ifPresent(id -> reply.put(WayBack.CORRELATION_ID, id));
    return Reply.ok(reply);
  }
}

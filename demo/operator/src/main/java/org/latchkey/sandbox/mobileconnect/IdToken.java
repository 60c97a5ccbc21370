package org.latchkey.sandbox.mobileconnect;

import com.nimbusds.jose.util.Base64URL;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.PlainJWT;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.latchkey.login.Digests;
import org.latchkey.sandbox.network.Application;
import org.latchkey.sandbox.network.Fault;
import org.latchkey.sandbox.network.Gateway;
import org.latchkey.sandbox.network.Secrets;

/** A log-in's ID token, which is right unless a fault has been ordered. */
final class IdToken {
  private IdToken() {}

  static String of(Gateway gateway, Application client, Approval approval, String accessToken) {
    AuthorizationRequest request = approval.request();
    JWTClaimsSet.Builder claims =
        gateway
            .tokens()
            .idToken(client, approval.user())
            .claim("auth_time", approval.at().getEpochSecond())
            .claim("nonce", request.nonce())
            .claim("acr", approval.acr())
            .claim("amr", List.of(approval.amr()))
            .claim("at_hash", atHash(accessToken));
    if (!gateway.operator().isOld()) {
      String hint = Objects.requireNonNullElse(request.loginHint(), "");
      claims.claim("hashed_login_hint", Digests.sha256Hex(hint));
    }
    if (!request.displayed().isEmpty()) {
      claims.claim("displayed_data", request.displayed());
    }
    return gateway
        .network()
        .faults()
        .next(Fault.Place.ID_TOKEN)
        .map(fault -> spoilt(Objects.requireNonNull(fault.fault()), claims, approval, gateway))
        .orElseGet(() -> gateway.keys().sign(claims.build()));
  }

  private static String spoilt(
      Fault.Kind fault, JWTClaimsSet.Builder claims, Approval approval, Gateway gateway) {
    String other = UUID.randomUUID().toString();
    long hourAgo = gateway.now().minus(Duration.ofHours(1)).getEpochSecond();
    switch (fault) {
      case LOWER_ACR -> claims.claim("acr", Integer.toString(Integer.parseInt(approval.acr()) - 1));
      case OTHER_SUB -> claims.subject(other);
      case WRONG_NONCE -> claims.claim("nonce", other);
      case WRONG_ISS -> claims.issuer(gateway.issuer() + "-other");
      case WRONG_AUD -> claims.audience(other).claim("azp", other);
      case WRONG_AT_HASH -> claims.claim("at_hash", atHash(other));
      case EXPIRED -> claims.claim("exp", hourAgo);
      case UNSIGNED -> {
        return new PlainJWT(claims.build()).serialize();
      }
      case BAD_SIGNATURE -> {
        String right = gateway.keys().sign(claims.build());
        String another = gateway.keys().sign(claims.subject(other).build());
        return right.substring(0, right.lastIndexOf('.'))
            + another.substring(another.lastIndexOf('.'));
      }
      default -> throw new IllegalStateException(fault + " is no fault of an ID token");
    }
    return gateway.keys().sign(claims.build());
  }

  /** The left half of the token's hash, as OpenID Connect has it for RS256. */
  private static String atHash(String accessToken) {
    byte[] hash = Secrets.sha256(accessToken);
    return Base64URL.encode(Arrays.copyOf(hash, hash.length / 2)).toString();
  }
}

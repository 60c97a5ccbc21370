package org.latchkey.demo.internal.shop;

import com.nimbusds.openid.connect.sdk.OIDCClaimsRequest;
import com.nimbusds.openid.connect.sdk.claims.ClaimRequirement;
import com.nimbusds.openid.connect.sdk.claims.ClaimsSetRequest;
import java.util.Map;

/** Paying takes a step-up: two factors, and a customer who behaves like the account's owner. */
final class GiftCard {
  static final String PATH = Shop.PATH + "gift-card";
  static final String SCOPE = "behaviour";
  static final String CLAIM = "behaviour_verified";

  private static final String LEVEL = "aal2";

  private GiftCard() {}

  static OIDCClaimsRequest essentialLevel() {
    var level =
        new ClaimsSetRequest.Entry("acr")
            .withClaimRequirement(ClaimRequirement.ESSENTIAL)
            .withValue(LEVEL);
    return new OIDCClaimsRequest().withIDTokenClaimsRequest(new ClaimsSetRequest().add(level));
  }

  /** A customer can take both demands out of the request, so only the claims count. */
  static boolean accepts(Map<String, Object> idToken) {
    return LEVEL.equals(idToken.get("acr")) && Boolean.TRUE.equals(idToken.get(CLAIM));
  }
}

package org.latchkey.demo.internal.shop;

import com.nimbusds.jwt.JWT;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.openid.connect.sdk.claims.IDTokenClaimsSet;
import com.nimbusds.openid.connect.sdk.claims.UserInfo;

/**
 * Someone who has logged in.
 *
 * @param formToken shows that a form came from a page of ours
 */
record Customer(
    Provider provider,
    Ask ask,
    JWT idToken,
    IDTokenClaimsSet claims,
    UserInfo userInfo,
    Secret formToken) {
  /** The log-in at the provider that this one rests on. */
  String providerSession() {
    return provider.nameOf(claims.getSessionID());
  }
}

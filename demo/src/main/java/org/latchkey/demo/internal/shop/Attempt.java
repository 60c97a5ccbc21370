package org.latchkey.demo.internal.shop;

import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.openid.connect.sdk.Nonce;

/** A log-in that has gone to a provider and not yet come back. */
record Attempt(Provider provider, Ask ask, State state, Nonce nonce, CodeVerifier verifier) {
  Attempt(Provider provider, Ask ask) {
    this(provider, ask, new State(), new Nonce(), new CodeVerifier());
  }
}

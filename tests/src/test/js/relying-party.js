// A service built on openid-client, which the flow tests steer through OpenidClient.java.
import * as client from "openid-client";
import { serve } from "../../../../wallet/web/test/support/serve.js";

let config;
let redirectUri;
let checks;
let tokens;

function keep(response) {
  tokens = response;
  return tokens.claims();
}

const steps = {
  async discover({ issuer, clientId, secret, callback }) {
    redirectUri = callback;
    config = await client.discovery(new URL(issuer), clientId, secret, undefined, {
      // The test server speaks plain HTTP on loopback. Signatures are checked, which is optional.
      execute: [client.allowInsecureRequests, client.enableNonRepudiationChecks],
      timeout: 120,
    });
    return config.serverMetadata();
  },

  async logIn({ parameters }) {
    checks = {
      pkceCodeVerifier: client.randomPKCECodeVerifier(),
      expectedState: client.randomState(),
      expectedNonce: client.randomNonce(),
    };
    return client.buildAuthorizationUrl(config, {
      redirect_uri: redirectUri,
      code_challenge: await client.calculatePKCECodeChallenge(checks.pkceCodeVerifier),
      code_challenge_method: "S256",
      state: checks.expectedState,
      nonce: checks.expectedNonce,
      ...parameters,
    });
  },

  redeem: async ({ url }) =>
    keep(await client.authorizationCodeGrant(config, new URL(url), checks)),

  userInfo: () => client.fetchUserInfo(config, tokens.access_token, tokens.claims().sub),

  refresh: async () => keep(await client.refreshTokenGrant(config, tokens.refresh_token)),

  logOut: () =>
    client.buildEndSessionUrl(config, {
      id_token_hint: tokens.id_token,
      post_logout_redirect_uri: redirectUri,
    }),
};

/** The server's OAuth error code if it sent one, else the library's complaint. */
function describe(failure) {
  return failure.error ?? failure.cause?.[0]?.parameters?.error ?? `${failure} (${failure.cause})`;
}

await serve(steps, describe);

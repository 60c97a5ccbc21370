// The JavaScript side of IdemixCrossTest.java.

import {
  Accumulator,
  Audience,
  BlindSignature,
  Credential,
  CredentialType,
  Holder,
  HolderSecret,
  IssuerPublicKey,
  KeyProof,
  Offer,
  ProofRequest,
  Unmet,
} from "../../src/protocols/idemix/index.js";
import { fromBase64url } from "../../src/support/bytes.js";
import { serve } from "../support/serve.js";
import { verifyShowing } from "./verifier.js";

let holder, now, proven, pending;

await serve(
  {
    begin(argument) {
      holder = new Holder(HolderSecret.from(fromBase64url(argument.secret)));
      now = new Date(argument.now);
    },
    pinAt: ({ issuer }) => holder.pinAt(issuer),
    checkKey({ key, proof }) {
      proven = KeyProof.fromJson(proof).check(IssuerPublicKey.fromXml(key));
    },
    commit({ issuer, type, offer }) {
      const published = CredentialType.fromJson(type);
      pending = holder.startIssuance(issuer, proven, published, Offer.fromJson(offer), now);
      return pending.commitment.toJson();
    },
    unblind: ({ signature }) =>
      holder.finishIssuance(pending, BlindSignature.fromJson(signature)).toJson(),
    reopen({ credential }) {
      const opened = Credential.fromJson(credential);
      const { id, expiry, values } = opened;
      return { id, expiry, values: Object.fromEntries(values), stored: opened.toJson() };
    },
    update({ credential, accumulator }) {
      const stored = Credential.fromJson(credential);
      return stored.updatedTo(Accumulator.fromJson(accumulator, stored.key)).toJson();
    },
    show({ request, credentials, to }) {
      const held = credentials.map(Credential.fromJson);
      const selection = holder.startShowing(ProofRequest.fromJson(request), held, now);
      return selection instanceof Unmet
        ? { unmet: selection.reason }
        : {
            presentation: holder
              .finishShowing(selection, new Audience(to.verifier, to.service))
              .toJson(),
          };
    },
    verify: ({ request, presentation, to }) =>
      verifyShowing(presentation, {
        request: ProofRequest.fromJson(request),
        keys: [proven.key],
        audience: new Audience(to.verifier, to.service),
        now,
      }),
  },
  (failure) => `${failure.reason ?? failure.name}: ${failure.message}`,
);

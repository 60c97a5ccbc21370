import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import {
  authenticationAssertion,
  registrationAssertion,
} from "../../src/protocols/uaf/assertions.js";
import {
  AuthenticationRequest,
  DeregistrationRequest,
  readRequest,
  RegistrationRequest,
} from "../../src/protocols/uaf/index.js";
import { base64url, digest, utf8 } from "../../src/support/bytes.js";
import { needsVectors, vectorPath } from "../support/shared.js";
import { decode, isSigned, readAssertion, rewrite, verifyResponse } from "./verifier.js";

/** The assertions that the wallet cannot write again: they have another order, or more elements. */
const OTHER_LAYOUT = "ebay-early-(reg|auth)|(reg|auth)-ignorable-extension|auth-reversed-tags";

/** The generated cases that a client's rules refuse, with the cause. */
const REFUSED = {
  "reg-(policy-finger-and-pin|policy-software|disallowed|half-a-set)": "policy",
  "(reg|auth)-bad-signature|auth-zero-signature": "signature",
  "(reg|auth)-old-assertion": "finalChallengeHash",
  "auth-(unknown-challenge|foreign-facet|foreign-appid)": "fcParams",
  "auth-(no-serverdata|version-as-string)": "header",
  "auth-(mode-0|mode-2-unasked|transaction-skipped)": "mode",
  "auth-transaction-changed": "transactionHash",
  "auth-(truncated|empty-assertion)": "cut short",
  "auth-(no-assertions|twice)": "number of assertions",
};

/** Those that only a server can refuse: by its metadata, its stored keys, or its own parser. */
const SERVER_ONLY = [
  "reg-(surrogate-for-attested-model|full-for-surrogate-model|unknown-aaid|point-off-curve)",
  "reg-(foreign-root|expired-certificate|empty-certificate|not-a-certificate)",
  "auth-(unknown-key|counter-repeated|counter-zero|unsigned-counter|wrong-algorithm-code)",
  "auth-(critical-extension|critical-json-extension|no-nonce)",
].join("|");

const readJson = (file) => JSON.parse(readFileSync(vectorPath("fido-uaf", file), "utf8"));
const matches = (id, pattern) => new RegExp(`^(${pattern})$`).test(id);

function requestIn(message) {
  const { op, appID } = message[0].header;
  const kinds = [RegistrationRequest, AuthenticationRequest, DeregistrationRequest];
  const kind = kinds.find((each) => each.op === op);
  return readRequest(JSON.stringify(message), kind, appID);
}

describe("the standard's own requests are read", needsVectors, () => {
  const entries = readJson("index.json").messages.filter(({ kind }) => kind.endsWith("-request"));
  for (const { id, file, expected } of entries) {
    it(id, () => {
      const message = readJson(file);
      const { header, challenge, policy, targets } = requestIn(message);
      assert.deepEqual(JSON.parse(JSON.stringify(header)), message[0].header);
      assertValues(expected, {
        op: header.op,
        challenge: challenge && base64url(challenge),
        acceptedSets: policy?.accepted.length,
        disallowedEntries: policy?.disallowed.length,
        authenticators: targets?.map(({ aaid, keyId }) => ({ aaid, keyID: base64url(keyId) })),
      });
    });
  }
});

describe("real authenticators' assertions", needsVectors, () => {
  const entries = readJson("index.json").messages.filter(({ kind }) => !kind.endsWith("-request"));
  const open = ({ file }) => {
    const [message] = [readJson(file)].flat();
    return { ...message, ...readAssertion((message.assertions?.[0] ?? message).assertion) };
  };
  const keyOf = ({ keyFrom, publicKey }) => {
    if (!keyFrom) {
      return publicKey && { publicKey: decode(publicKey.value), keyEncoding: publicKey.encoding };
    }
    const registration = open(entries.find(({ id }) => id === keyFrom));
    return { publicKey: registration.publicKey, keyEncoding: registration.model.keyEncoding };
  };

  for (const entry of entries) {
    it(entry.id, async () => {
      const assertion = open(entry);
      const { fcParams, finalChallengeHash } = assertion;
      assert.equal(rewrite(assertion).equals(assertion.signed), !matches(entry.id, OTHER_LAYOUT));
      const values = {
        ...assertion,
        ...assertion.model,
        keyID: base64url(assertion.keyId),
        publicKey: assertion.publicKey?.toString("base64url"),
        finalChallengeHashHex: finalChallengeHash.toString("hex"),
        nonceHex: assertion.nonce?.toString("hex"),
        transactionHashHex: assertion.transactionHash?.toString("hex"),
        signedLength: assertion.signed.length,
        signatureLength: assertion.signature.length,
        signatureValid: isSigned(assertion, keyOf(entry)),
        fcParams: fcParams && JSON.parse(decode(fcParams)),
        finalChallengeHashMatches: fcParams
          ? finalChallengeHash.equals(await digest(utf8(fcParams)))
          : null,
      };
      const serverOnly = /^(certificate|chain|counter|keyIDMatches|challengeMatches|formatErrors)/;
      assertValues(entry.expected, values, serverOnly);
    });
  }
});

describe("generated cases", needsVectors, () => {
  const { server, cases } = readJson("made/cases.json");
  const statements = readJson(server.metadata);
  const verifyCase = ({ request, response, stored }) =>
    verifyResponse(requestIn(request), JSON.stringify(response), {
      facetId: server.trustedFacets[0],
      key: stored && { ...stored, publicKey: decode(stored.publicKey) },
      describe(aaid) {
        const statement = statements.find((each) => each.aaid === aaid);
        return { ...statement, ...statement.userVerificationDetails[0][0] };
      },
    });

  for (const each of cases) {
    const { id, accept, response } = each;
    if (accept) {
      it(`${id} says what the wallet would, and is signed`, async () => {
        const assertion = await verifyCase(each);
        const data = rewrite(assertion);
        assert.equal(data.equals(assertion.signed), !matches(id, OTHER_LAYOUT));
        if (!assertion.certificate && !matches(id, OTHER_LAYOUT)) {
          const wrap = assertion.publicKey ? registrationAssertion : authenticationAssertion;
          const [{ assertions }] = response;
          assert.equal(base64url(wrap(data, assertion.signature)), assertions[0].assertion);
        }
      });
    } else if (matches(id, SERVER_ONLY)) {
      it(`${id} has a request that the wallet reads`, () => {
        assert.equal(base64url(requestIn(each.request).challenge), each.request[0].challenge);
      });
    } else {
      it(`${id} is refused`, async () => {
        const [, cause] = Object.entries(REFUSED).find(([ids]) => matches(id, ids));
        await assert.rejects(verifyCase(each), { message: `Refused: ${cause}` });
      });
    }
  }
});

function assertValues(expected, actual, except = /^$/) {
  for (const [name, value] of Object.entries(expected).filter(([each]) => !except.test(each))) {
    assert.deepEqual(actual[name], value, name);
  }
}

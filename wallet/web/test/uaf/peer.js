// The JavaScript side of UafCrossTest.java. Bytes travel in base64url.
import {
  AuthenticationRequest,
  DeregistrationRequest,
  generateKey,
  readRequest,
  RegistrationRequest,
  signerOf,
  UafClient,
} from "../../src/protocols/uaf/index.js";
import { WALLET } from "../../src/protocols/uaf/model.js";
import { fromBase64url, randomBytes } from "../../src/support/bytes.js";
import { serve } from "../support/serve.js";
import { readAssertion, verifyResponse } from "./verifier.js";

const keyId = randomBytes(32);
const { publicKey, privateKey } = await generateKey();
const sign = signerOf(privateKey);

let site;
let javasKey;

const client = () => new UafClient(site.facetId);
const read = (request, Kind) => readRequest(request, Kind, site.appId);
const verify = (request, response, key) =>
  verifyResponse(request, response, { ...site, key, describe: () => WALLET });

await serve({
  useSite({ appId, facetId }) {
    site = { appId, facetId };
  },

  canRegister: ({ request }) => client().canRegister(read(request, RegistrationRequest), [keyId]),

  register: ({ request }) =>
    client().register(read(request, RegistrationRequest), keyId, publicKey, sign),

  isBoundTo: ({ request, text }) => read(request, AuthenticationRequest).isBoundTo(text),

  authenticate: ({ request, counter }) =>
    client().authenticate(read(request, AuthenticationRequest), keyId, counter, sign),

  covers: ({ request, aaid, id }) =>
    read(request, DeregistrationRequest).covers({ aaid, keyId: fromBase64url(id) }),

  /** A response without its signature, and with zeros for what is random. */
  layoutOf({ response }) {
    const { assertion } = JSON.parse(response)[0].assertions[0];
    const fields = readAssertion(assertion);
    [fields.keyId, fields.nonce, fields.publicKey?.subarray(-64)].forEach((part) => part?.fill(0));
    return response.replace(assertion, fields.signed.toString("hex"));
  },

  async verifyRegistration({ request, response }) {
    const assertion = await verify(read(request, RegistrationRequest), response);
    javasKey = { publicKey: assertion.publicKey, keyEncoding: assertion.model.keyEncoding };
    return assertion.keyId.toString("base64url");
  },

  verifyAuthentication: async ({ request, response }) =>
    (await verify(read(request, AuthenticationRequest), response, javasKey)).signCounter,
});

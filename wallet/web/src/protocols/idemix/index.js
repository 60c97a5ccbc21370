// The holder's side of Idemix, in the formats of org.latchkey.protocols.idemix. Start at Holder.
// Everything is synchronous and some of it takes seconds, so it belongs in a worker. Unreadable
// input throws a FormatError, and a failed check a RefusedError.

export { Accumulator } from "./accumulator.js";
export { BlindSignature } from "./blind-signature.js";
export { Credential } from "./credential.js";
export { CredentialType } from "./credential-type.js";
export { Audience } from "./domain.js";
export { Holder, HolderSecret } from "./holder.js";
export { IssuerPublicKey } from "./issuer-public-key.js";
export { KeyProof } from "./key-proof.js";
export { Offer } from "./offer.js";
export { ProofRequest } from "./proof-request.js";
export { RefusedError } from "./refusal.js";
export { Ready, Unmet } from "./selection.js";

/** @typedef {import("./encoding.js").Attribute} Attribute */
/** @typedef {import("./key-proof.js").ProvenKey} ProvenKey */
/** @typedef {import("./pending-issuance.js").PendingIssuance} PendingIssuance */
/** @typedef {import("./progress.js").Progress} Progress */
/** @typedef {import("./proof-request.js").Requirement} Requirement */
/** @typedef {import("./query.js").Bound} Bound */
/** @typedef {import("./query.js").Query} Query */
/** @typedef {import("./refusal.js").Refusal} Refusal */
/** @typedef {import("./selection.js").Part} Part */

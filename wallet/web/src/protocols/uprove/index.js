// The holder's side of U-Prove 1.1 and its JSON framework. It loads the curve, so import it on
// demand. Times are milliseconds since 1970, and messages and stored forms are JSON text.
export { DeviceKey } from "./device-key.js";
export { HeldToken } from "./held-token.js";
export { Holder, IssuanceError } from "./holder.js";
export { Offer, SignedBatch } from "./issuance-messages.js";
export { IssuerParameters } from "./issuer-parameters.js";
export { Audience, PresentationRequest } from "./presentation-request.js";

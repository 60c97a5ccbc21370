// A FIDO UAF 1.0 to 1.2 client with a software authenticator. It needs only WebCrypto.
export { UafClient } from "./client.js";
export {
  AuthenticationRequest,
  DeregistrationRequest,
  RegistrationRequest,
  readRequest,
} from "./requests.js";
export { generateKey, signerOf } from "./software-keys.js";

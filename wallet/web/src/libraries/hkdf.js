export { hkdf } from "@noble/hashes/hkdf.js";

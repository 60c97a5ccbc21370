import { sha256 } from "../../libraries/sha2.js";
import { concat, utf8 } from "../../support/bytes.js";
import { numberOf } from "./numbers.js";
import { Powers } from "./powers.js";

/** The 2048-bit prime of RFC 3526: no issuer has a trapdoor to it, and it outlives every key. */
export const GAMMA = BigInt(
  "0xFFFFFFFFFFFFFFFFC90FDAA22168C234C4C6628B80DC1CD129024E088A67CC74" +
    "020BBEA63B139B22514A08798E3404DDEF9519B3CD3A431B302B0A6DF25F1437" +
    "4FE1356D6D51C245E485B576625E7EC6F44C42E9A637ED6B0BFF5CB6F406B7ED" +
    "EE386BFB5A899FA5AE9F24117C4B1FE649286651ECE45B3DC2007CB8A163BF05" +
    "98DA48361C55D39A69163FA8FD24CF5F83655D23DCA3AD961C62F356208552BB" +
    "9ED529077096966D670C354E4ABC9804F1746C08CA18217C32905E462E36CE3B" +
    "E39E772C180E86039B2783A2EC07A28FB5C55DF06F4C52C9DE2BCBF695581718" +
    "3995497CEA956AE515D2261898FA051015728E5A8AACAA68FFFFFFFFFFFFFFFF",
);

const TAG = utf8("Latchkey idemix scope v1");
/** One hash more than fills the prime, which makes the remainder uniform. */
const HASHES = 9;

/** Where a pseudonym holds: it is a square derived from this name, raised to the holder's secret. */
export class Scope {
  #generator;
  #powers = new Powers(GAMMA);

  /** @param {string} name */
  constructor(name) {
    const blocks = Array.from({ length: HASHES }, (_, at) => sha256(concat(TAG, [at], utf8(name))));
    this.#generator = numberOf(concat(...blocks)) ** 2n % GAMMA;
  }

  /** @param {bigint} secret */
  pseudonymOf(secret) {
    return this.#powers.product([this.#generator, secret]);
  }

  /**
   * Gives the pseudonym, and puts it under the challenge.
   *
   * @param {import("./hidden.js").Hidden} secret
   * @param {import("./transcript.js").Transcript} transcript
   */
  commit(secret, transcript) {
    const pseudonym = this.pseudonymOf(secret.value);
    this.contribute(pseudonym, 0n, secret.response(0n), transcript);
    return pseudonym;
  }

  /**
   * @param {bigint} pseudonym
   * @param {bigint} challenge
   * @param {bigint} response for the secret
   * @param {import("./transcript.js").Transcript} transcript
   */
  contribute(pseudonym, challenge, response, transcript) {
    const commitment = this.#powers.product([pseudonym, -challenge], [this.#generator, response]);
    transcript.addPseudonym(this.#generator, pseudonym, commitment);
  }
}

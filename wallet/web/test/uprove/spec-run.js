import { IssuerParameters } from "../../src/protocols/uprove/issuer-parameters.js";
import { Specification } from "../../src/protocols/uprove/specification.js";
import { P256 } from "../../src/protocols/uprove/suite.js";
import { writeScalar } from "../../src/protocols/uprove/wire.js";
import { base64url } from "../../src/support/bytes.js";
import { Json } from "../../src/support/json.js";
import { readText } from "./vectors.js";
import { verify } from "./verifier.js";

const fromHex = (hex) => Uint8Array.from(Buffer.from(hex.length % 2 ? `0${hex}` : hex, "hex"));

/** One of the specification's runs: lines of `name = hex`, without leading zeros. */
export class SpecRun {
  #values;
  #read = new Set();

  /** A change to `null` removes the name. */
  constructor(file, changes = {}) {
    const lines = readText(file).trim().split("\n").slice(1);
    const pairs = lines.map((line) => line.split("=").map((part) => part.trim()));
    this.#values = { ...Object.fromEntries(pairs), ...changes };
  }

  has = (name) => typeof this.#values[name] === "string";
  bytes = (name) => fromHex(this.#get(name));
  scalar = (name) => BigInt(`0x${this.#get(name)}`);
  indices = (name) => (this.has(name) ? (this.#get(name).match(/\d+/g) ?? []).map(Number) : []);
  point = (name) => P256.Point.fromBytes(this.#pointBytes(name));
  unread = () => Object.keys(this.#values).filter((name) => !this.#read.has(name));

  wireBytes = (name) => base64url(this.bytes(name));
  wireScalar = (name) => writeScalar(this.scalar(name));
  /** Unchecked, so that a point off the curve reaches the parser. */
  wirePoint = (name) => base64url(this.#pointBytes(name));

  #get(name) {
    this.#read.add(name);
    return this.#values[name];
  }

  #pointBytes(name) {
    const [x, y] = ["x", "y"].map((axis) => this.#get(`${name}.${axis}`).padStart(64, "0"));
    return fromHex(`04${x}${y}`);
  }

  key() {
    const hashed = [1, 2, 3, 4, 5].map((index) => this.scalar(`e${index}`) === 1n);
    const specification = new Specification(this.bytes("S"), 5);
    return new IssuerParameters(P256, this.bytes("UIDp"), this.point("g0"), hashed, specification);
  }

  statement() {
    return {
      disclosed: this.indices("D"),
      committed: this.indices("C"),
      scope: this.has("p") ? this.bytes("s") : undefined,
      source: this.indices("p")[0],
      message: this.bytes("m"),
      deviceMessage: this.bytes("md"),
    };
  }

  /** The run's own token and proof, as they would be sent. */
  presentation() {
    const { has, indices, wireBytes, wireScalar, wirePoint } = this;
    const disclosed = indices("D").map((index) => [index, wireBytes(`A${index}`)]);
    const commitments = indices("C").map((index) => ({
      c: wirePoint(`tildeC${index}`),
      a: wireBytes(`tildeA${index}`),
      r: wireScalar(`tildeR${index}`),
    }));
    return {
      upt: {
        UIDP: wireBytes("UIDp"),
        h: wirePoint("h"),
        TI: wireBytes("TI"),
        PI: wireBytes("PI"),
        sZp: wirePoint("sigmaZPrime"),
        sCp: wireScalar("sigmaCPrime"),
        sRp: wireScalar("sigmaRPrime"),
        ...(has("rd") && { d: true }),
      },
      pp: {
        a: wireBytes("a"),
        r: [0, ...indices("U")].map((index) => wireScalar(`r${index}`)),
        ...(disclosed.length > 0 && { A: Object.fromEntries(disclosed) }),
        ...(has("rd") && { rd: wireScalar("rd") }),
        ...(has("p") && { Ps: wirePoint("Ps"), ap: wireBytes("ap") }),
        ...(commitments.length > 0 && { C: commitments }),
      },
    };
  }

  verify() {
    return verify(this.key(), this.statement(), new Json(this.presentation(), "presentation"), 0);
  }
}

import { FormatError } from "../../support/format-error.js";
import { Limits } from "./limits.js";

const MAX_DEPTH = 8;
/** Enough digits for 4096 bits. */
const DECIMAL = /^[0-9]{1,1234}$/;
const DECLARATION = /^<\?xml [^<>]*\?>/;
const ATTRIBUTE = /\s([\w:]+)="([^"<>&]*)"/g;
const START_TAG = /^(\w+)((?:\s+[\w:]+="[^"<>&]*")*)\s*\/?$/;

/**
 * An element of a key's XML. A worker has no DOMParser, so this reads just what keys are written
 * in: elements, attributes in double quotes, and text. Comments, references, CDATA, prefixed elements
 * and a document type are refused. Unknown elements are ignored.
 */
export class KeyXml {
  /** @type {KeyXml[]} */
  children = [];
  /** @type {Map<string, string>} */
  attributes = new Map();
  text = "";

  /** @param {string} name */
  constructor(name) {
    this.name = name;
  }

  /**
   * Gives the document, whose one child is the root.
   *
   * @param {string} xml
   */
  static parse(xml) {
    if (xml.length > Limits.DOCUMENT) {
      throw new FormatError(`The key is longer than ${Limits.DOCUMENT} characters`);
    }
    const document = new KeyXml("document");
    const open = [document];
    const [before, ...pieces] = xml.trim().replace(DECLARATION, "").trim().split("<");
    for (const piece of pieces) {
      const [tag = "", text, ...more] = piece.split(">");
      const parent = open.at(-1) ?? document;
      expect(text !== undefined && more.length === 0 && !text.includes("&"));
      if (tag.startsWith("/")) {
        expect(parent !== document && tag.slice(1).trimEnd() === open.pop()?.name);
      } else {
        const element = readStartTag(tag);
        parent.children.push(element);
        expect(open.length <= MAX_DEPTH);
        if (!tag.endsWith("/")) {
          open.push(element);
        }
      }
      (open.at(-1) ?? document).text += text;
    }
    expect(!before && !document.text && open.length === 1 && document.children.length === 1);
    return document;
  }

  /** @param {string} rule */
  mustBe(rule) {
    return new FormatError(`The key's ${this.name} must be ${rule}`);
  }

  /** @param {string} name */
  optional(name) {
    const [found, second] = this.children.filter((child) => child.name === name);
    if (second) {
      throw second.mustBe("given once");
    }
    return found;
  }

  /** @param {string} name */
  child(name) {
    const found = this.optional(name);
    if (!found) {
      throw new FormatError(`The key's ${name} is missing`);
    }
    return found;
  }

  number() {
    const text = this.text.trim();
    if (this.children.length > 0 || !DECIMAL.test(text)) {
      throw this.mustBe("a decimal number of at most 4096 bits, without a sign");
    }
    return BigInt(text);
  }

  /** @param {number} limit */
  atMost(limit) {
    const value = this.number();
    if (value > limit) {
      throw this.mustBe(`at most ${limit}`);
    }
    return Number(value);
  }
}

/** @param {string} tag without its angle brackets */
function readStartTag(tag) {
  const [, name, attributes = ""] = START_TAG.exec(tag) ?? [];
  expect(name !== undefined);
  const element = new KeyXml(name);
  for (const [, attribute = "", value = ""] of attributes.matchAll(ATTRIBUTE)) {
    expect(!element.attributes.has(attribute));
    element.attributes.set(attribute, value);
  }
  return element;
}

/**
 * @param {boolean} found
 * @returns {asserts found}
 */
function expect(found) {
  if (!found) {
    throw new FormatError("The key is not XML of plain elements and text");
  }
}

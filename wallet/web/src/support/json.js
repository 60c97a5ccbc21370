import { fromBase64url } from "./bytes.js";
import { FormatError } from "./format-error.js";

const MAX_DEPTH = 16;

/** A value from outside. Each reader gives it in one type, or throws a {@link FormatError}. */
export class Json {
  #isStrict;

  /**
   * @param {unknown} value
   * @param {string} name what messages call it
   * @param {boolean} isStrict whether a member that is `null` is a fault, and not just absent
   */
  constructor(value, name, isStrict = false) {
    this.#isStrict = isStrict;
    this.value = value;
    this.name = name;
  }

  /**
   * @param {string} text
   * @param {string} name
   * @param {number} maxLength in characters
   */
  static parse(text, name, maxLength) {
    if (text.length > maxLength) {
      throw new FormatError(`${name} is longer than ${maxLength} characters`);
    }
    const { depth, members } = measure(text);
    if (depth > MAX_DEPTH) {
      throw new FormatError(`${name} is nested more than ${MAX_DEPTH} levels deep`);
    }
    let value;
    try {
      value = JSON.parse(text);
    } catch {
      throw new FormatError(`${name} is not JSON`);
    }
    // JSON.parse keeps the last of two members with one name; another reader might keep the first.
    if (countMembers(value) !== members) {
      throw new FormatError(`${name} repeats a member`);
    }
    return new Json(value, name);
  }

  /**
   * For what the Java protocols library reads too, so that both give a text one meaning.
   *
   * @param {string} text
   * @param {string} name
   * @param {number} maxLength in characters
   */
  static parseStrictly(text, name, maxLength) {
    return new Json(Json.parse(text, name, maxLength).value, name, true);
  }

  /** @param {string} rule what the value must be */
  mustBe(rule) {
    return new FormatError(`${this.name} must be ${rule}`);
  }

  /** @param {string} member */
  get(member) {
    const found = this.optional(member);
    if (!found) {
      throw new FormatError(`${this.name}.${member} is missing`);
    }
    return found;
  }

  /** @param {string} member */
  optional(member) {
    const object = this.#object();
    if (!Object.hasOwn(object, member)) {
      return undefined;
    }
    const found = this.#part(object[member], `${this.name}.${member}`);
    if (found.value === null && this.#isStrict) {
      throw found.mustBe("a value, not null");
    }
    return found.value === null ? undefined : found;
  }

  /**
   * @param {number} maxCount
   * @returns {[string, Json][]}
   */
  members(maxCount) {
    const members = Object.entries(this.#object());
    if (members.length > maxCount) {
      throw this.mustBe(`an object of at most ${maxCount} members`);
    }
    return members.map(([member, value]) => [
      member,
      this.#part(value, `A member of ${this.name}`),
    ]);
  }

  /** @param {number} maxCount */
  items(maxCount, minCount = 0) {
    if (!Array.isArray(this.value) || !isWithin(this.value.length, minCount, maxCount)) {
      throw this.mustBe(`a list of ${range(minCount, maxCount)} items`);
    }
    return this.value.map((item, index) => this.#part(item, `${this.name}[${index}]`));
  }

  text(maxLength = Infinity) {
    if (typeof this.value !== "string") {
      throw this.mustBe("text");
    }
    if (this.value.length > maxLength) {
      throw this.mustBe(`at most ${maxLength} characters long`);
    }
    return this.value;
  }

  /** @param {number} maxLength of the bytes, which are spelled in unpadded base64url */
  bytes(maxLength, minLength = 0) {
    const text = this.text();
    let bytes;
    try {
      bytes = fromBase64url(text);
    } catch {
      throw this.mustBe("unpadded base64url");
    }
    if (!isWithin(bytes.length, minLength, maxLength)) {
      throw this.mustBe(`${range(minLength, maxLength)} bytes long`);
    }
    return bytes;
  }

  integer(min = 0, max = Number.MAX_SAFE_INTEGER) {
    const value = this.value;
    if (typeof value !== "number" || !Number.isSafeInteger(value) || value < min || value > max) {
      throw this.mustBe(`a whole number from ${min} to ${max}`);
    }
    return value;
  }

  flag() {
    if (typeof this.value !== "boolean") {
      throw this.mustBe("true or false");
    }
    return this.value;
  }

  /**
   * @param {unknown} value
   * @param {string} name
   */
  #part(value, name) {
    return new Json(value, name, this.#isStrict);
  }

  #object() {
    if (typeof this.value !== "object" || this.value === null || Array.isArray(this.value)) {
      throw this.mustBe("an object");
    }
    return /** @type {Record<string, unknown>} */ (this.value);
  }
}

/**
 * @param {number} count
 * @param {number} min
 * @param {number} max
 */
function isWithin(count, min, max) {
  return min <= count && count <= max;
}

/**
 * @param {number} min
 * @param {number} max
 */
function range(min, max) {
  return min === max ? `${max}` : `${min === 0 ? "at most" : `${min} to`} ${max}`;
}

/**
 * @param {unknown} value
 * @returns {number} the members of all objects in it
 */
function countMembers(value) {
  if (typeof value !== "object" || value === null) {
    return 0;
  }
  const inner = Object.values(value);
  const own = Array.isArray(value) ? 0 : inner.length;
  return inner.reduce((count, each) => count + countMembers(each), own);
}

/** @param {string} text JSON, not yet parsed */
function measure(text) {
  let members = 0;
  let depth = 0;
  let deepest = 0;
  let inString = false;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') {
      inString = !inString;
    } else if (inString) {
      index += character === "\\" ? 1 : 0;
    } else if (character === "[" || character === "{") {
      deepest = Math.max(deepest, ++depth);
    } else if (character === "]" || character === "}") {
      depth--;
    } else if (character === ":") {
      members++;
    }
  }
  return { depth: deepest, members };
}

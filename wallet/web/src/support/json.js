import { FormatError } from "./format-error.js";

const MAX_DEPTH = 16;

/** A value from outside. Each reader gives it in one type, or throws a {@link FormatError}. */
export class Json {
  /**
   * @param {unknown} value
   * @param {string} name what messages call it
   */
  constructor(value, name) {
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
    if (depthOf(text) > MAX_DEPTH) {
      throw new FormatError(`${name} is nested more than ${MAX_DEPTH} levels deep`);
    }
    try {
      return new Json(JSON.parse(text), name);
    } catch {
      throw new FormatError(`${name} is not JSON`);
    }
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

  /** @param {string} member `null` counts as absent */
  optional(member) {
    const object = this.#object();
    const value = Object.hasOwn(object, member) ? object[member] : null;
    return value === null ? undefined : new Json(value, `${this.name}.${member}`);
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
    return members.map(([member, value]) => [member, new Json(value, `A member of ${this.name}`)]);
  }

  /** @param {number} maxCount */
  items(maxCount) {
    if (!Array.isArray(this.value) || this.value.length > maxCount) {
      throw this.mustBe(`a list of at most ${maxCount} items`);
    }
    return this.value.map((item, index) => new Json(item, `${this.name}[${index}]`));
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

  #object() {
    if (typeof this.value !== "object" || this.value === null || Array.isArray(this.value)) {
      throw this.mustBe("an object");
    }
    return /** @type {Record<string, unknown>} */ (this.value);
  }
}

/** @param {string} text */
function depthOf(text) {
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
    }
  }
  return deepest;
}

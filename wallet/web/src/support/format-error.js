/** Input that does not have the form it must have. The message names the field, never its value. */
export class FormatError extends Error {
  name = "FormatError";
}

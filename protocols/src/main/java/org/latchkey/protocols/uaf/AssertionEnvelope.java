package org.latchkey.protocols.uaf;

import java.util.List;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * The JSON object around one assertion. Nothing signs its members.
 *
 * @param displays if there are any, they replace those of the metadata
 */
record AssertionEnvelope(
    String scheme, Bytes assertion, List<Extension> extensions, List<PngCharacteristics> displays) {

  static AssertionEnvelope read(Json json, Defects defects) throws FormatException {
    return new AssertionEnvelope(
        json.get("assertionScheme").string(1, 32),
        defects.base64Url(json.get("assertion"), Assertion.MAX_LENGTH),
        json.optionalList("exts", Extension::read),
        json.optionalList("tcDisplayPNGCharacteristics", PngCharacteristics::read));
  }
}

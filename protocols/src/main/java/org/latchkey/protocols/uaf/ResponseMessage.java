package org.latchkey.protocols.uaf;

import java.util.List;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** The members of a registration or authentication response. */
record ResponseMessage(
    Header header,
    Operation operation,
    FinalChallenge finalChallenge,
    List<AssertionEnvelope> assertions) {

  static ResponseMessage read(Json json, Defects defects) throws FormatException {
    Json header = json.get("header");
    Json upv = header.get("upv");
    Version version = Version.read(upv).orElseThrow(() -> upv.error("must be 1.0, 1.1 or 1.2"));
    List<AssertionEnvelope> assertions =
        json.get("assertions").nonEmptyList(each -> AssertionEnvelope.read(each, defects));
    if (assertions.size() > Limits.ASSERTIONS) {
      throw json.error("has more than " + Limits.ASSERTIONS + " assertions");
    }
    return new ResponseMessage(
        Header.read(header, version),
        Operation.read(header.get("op")),
        FinalChallenge.read(json.get("fcParams"), defects),
        assertions);
  }

  /** The one object of a response's array. */
  static Json onlyObject(Json array) throws FormatException {
    List<Json> objects = array.list(Json::object);
    if (objects.size() != 1) {
      throw array.error("must hold one object, not " + objects.size());
    }
    return objects.get(0);
  }
}

package org.latchkey.protocols.uaf;

import java.util.Optional;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** A client's answer, not yet verified. */
public final class UafResponse {
  private final Optional<Json> header;
  private final Optional<ResponseMessage> message;
  private final Optional<Verdict.Refused> defect;

  private UafResponse(
      Optional<Json> header, Optional<ResponseMessage> message, Optional<Verdict.Refused> defect) {
    this.header = header;
    this.message = message;
    this.defect = defect;
  }

  /** Never fails: what is wrong with the message becomes the verdict of {@link UafServer}. */
  public static UafResponse of(String message) {
    Json array;
    try {
      array = Json.parse("response", message, Limits.RESPONSE);
    } catch (FormatException e) {
      return refused(Optional.empty(), Refusal.UNREADABLE, e.problem());
    }
    // Kept even if the rest is malformed, so that the caller can find the request and spend it.
    Optional<Json> header = Optional.empty();
    try {
      header = Optional.of(array.nonEmptyList(Json::object).get(0).get("header"));
      if (Version.read(header.get().get("upv")).isEmpty()) {
        return refused(header, Refusal.WRONG_VERSION, "The version is not 1.0, 1.1 or 1.2");
      }
      Defects defects = new Defects();
      ResponseMessage parsed = ResponseMessage.read(ResponseMessage.onlyObject(array), defects);
      defects.requireNone();
      return new UafResponse(header, Optional.of(parsed), Optional.empty());
    } catch (FormatException e) {
      return refused(header, Refusal.MALFORMED, e.problem());
    }
  }

  private static UafResponse refused(Optional<Json> header, Refusal reason, String detail) {
    return new UafResponse(
        header,
        Optional.empty(),
        Optional.of(new Verdict.Refused(reason, detail, Optional.empty())));
  }

  /** The header's serverData, by which to find the request. Nothing vouches for it. */
  public Optional<String> serverData() {
    return headerMember("serverData", Header::readServerData);
  }

  /** The header's operation. */
  public Optional<Operation> operation() {
    return headerMember("op", Operation::read);
  }

  private <T> Optional<T> headerMember(String name, Json.Reader<T> reader) {
    return header.flatMap(json -> new Defects().member(json, name, reader));
  }

  /**
   * Why no request could accept this message, if its JSON is unreadable or malformed. What is
   * inside each assertion is judged later, by the server.
   */
  public Optional<Verdict.Refused> defect() {
    return defect;
  }

  ResponseMessage wellFormed() throws CheckFailed {
    if (defect.isPresent()) {
      throw new CheckFailed(defect.get().reason(), defect.get().detail());
    }
    return message.orElseThrow();
  }
}

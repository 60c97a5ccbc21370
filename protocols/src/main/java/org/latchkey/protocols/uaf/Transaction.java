package org.latchkey.protocols.uaf;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** One form of what a user is asked to confirm. The authenticator signs the content's hash. */
public record Transaction(String contentType, Bytes content, Optional<PngCharacteristics> display) {
  static final String TEXT = "text/plain";
  static final String PNG = "image/png";
  private static final int MAX_TEXT = 200;

  /**
   * The transaction that is bound to a text, for servers and wallets alike.
   *
   * <p>A text of at most 200 code points (ASCII before UAF 1.2) is the content itself. Any other
   * becomes its first 152 code points, then {@code "... #"} and the base64url SHA-256 of the whole
   * text in UTF-8. Before UAF 1.2, {@code ?} stands for each of those 152 that is not ASCII.
   *
   * @throws IllegalArgumentException if the text is empty
   */
  public static Transaction ofText(String text, Version version) {
    if (text.isEmpty()) {
      throw new IllegalArgumentException("A transaction needs a text");
    }
    String shown =
        version.compareTo(Version.V1_2) < 0 ? new String(text.getBytes(US_ASCII), US_ASCII) : text;
    if (!shown.equals(text) || Limits.length(text) > MAX_TEXT) {
      String binding = "... #" + Bytes.utf8(text).sha256().toBase64Url();
      shown = Limits.start(shown, MAX_TEXT - binding.length()) + binding;
    }
    return new Transaction(TEXT, Bytes.utf8(shown), Optional.empty());
  }

  static Transaction ofImage(Bytes png, PngCharacteristics display) {
    return new Transaction(PNG, png, Optional.of(display));
  }

  static Transaction read(Json json) throws FormatException {
    Transaction form =
        new Transaction(
            json.get("contentType").string(1, 128),
            json.get("content").base64Url(1, Limits.REQUEST),
            json.optional("tcDisplayPNGCharacteristics", PngCharacteristics::read));
    if (form.contentType.equals(PNG) && form.display.isEmpty()) {
      throw json.error("is an image without tcDisplayPNGCharacteristics");
    }
    if (form.text().filter(text -> Limits.length(text) > MAX_TEXT).isPresent()) {
      throw json.error("has a text of more than " + MAX_TEXT + " characters");
    }
    return form;
  }

  /** The content, if it is text. */
  public Optional<String> text() {
    return contentType.equals(TEXT)
        ? Optional.of(new String(content.toArray(), UTF_8))
        : Optional.empty();
  }

  ObjectNode toJson() {
    ObjectNode json =
        Json.newObject().put("contentType", contentType).put("content", content.toBase64Url());
    display.ifPresent(value -> json.set("tcDisplayPNGCharacteristics", value.toJson()));
    return json;
  }
}

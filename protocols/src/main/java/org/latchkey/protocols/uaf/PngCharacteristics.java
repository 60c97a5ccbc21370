package org.latchkey.protocols.uaf;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** A kind of image that a display can show, in the terms of PNG's IHDR and PLTE chunks. */
public record PngCharacteristics(
    long width,
    long height,
    int bitDepth,
    int colorType,
    int compression,
    int filter,
    int interlace,
    List<Color> palette) {

  /** An entry of a palette. */
  public record Color(int red, int green, int blue) {
    private static Color read(Json json) throws FormatException {
      return new Color(
          json.get("r").unsigned16(), json.get("g").unsigned16(), json.get("b").unsigned16());
    }

    private ObjectNode toJson() {
      return Json.newObject().put("r", red).put("g", green).put("b", blue);
    }
  }

  public PngCharacteristics {
    palette = List.copyOf(palette);
  }

  static PngCharacteristics read(Json json) throws FormatException {
    return new PngCharacteristics(
        json.get("width").unsigned32(),
        json.get("height").unsigned32(),
        octet(json, "bitDepth"),
        octet(json, "colorType"),
        octet(json, "compression"),
        octet(json, "filter"),
        octet(json, "interlace"),
        json.optionalList("plte", Color::read));
  }

  private static int octet(Json json, String name) throws FormatException {
    return (int) json.get(name).integer(0, 0xFF);
  }

  ObjectNode toJson() {
    ObjectNode json =
        Json.newObject()
            .put("width", width)
            .put("height", height)
            .put("bitDepth", bitDepth)
            .put("colorType", colorType)
            .put("compression", compression)
            .put("filter", filter)
            .put("interlace", interlace);
    if (!palette.isEmpty()) {
      json.set("plte", Json.arrayOf(palette, Color::toJson));
    }
    return json;
  }
}

package org.latchkey.demo.internal.tour;

import io.nayuki.qrcodegen.QrCode;
import java.util.Map;

/** A QR code for a template: an SVG's {@code side}, and the {@code path} of its dark modules. */
final class QrPicture {
  private static final int QUIET_ZONE = 4;

  private QrPicture() {}

  static Map<String, Object> of(String link) {
    QrCode code = QrCode.encodeText(link, QrCode.Ecc.LOW);
    var path = new StringBuilder();
    for (int y = 0; y < code.size; y++) {
      for (int x = 0; x < code.size; x++) {
        if (code.getModule(x, y)) {
          path.append("M" + (x + QUIET_ZONE) + " " + (y + QUIET_ZONE) + "h1v1h-1z");
        }
      }
    }
    return Map.of("side", code.size + 2 * QUIET_ZONE, "path", path.toString());
  }
}

package org.latchkey.login.handoff;

import io.nayuki.qrcodegen.QrCode;
import io.nayuki.qrcodegen.QrSegment;

/**
 * A QR code as an SVG path, which is sharp at any size and far cheaper to make than a PNG.
 *
 * @param side in modules, the quiet zone included
 * @param path horizontal strokes, one module wide
 */
record QrPath(int side, String path) {
  private static final int QUIET_ZONE = 4;

  /**
   * Trying all eight masks, as Keycloak's zxing must, is most of the cost of a code, and any of
   * them is valid.
   */
  private static final int MASK = 4;

  static QrPath of(String link) {
    // A screen has no scratches to correct, and the lowest level gives the largest modules.
    QrCode code =
        QrCode.encodeSegments(
            QrSegment.makeSegments(link),
            QrCode.Ecc.LOW,
            QrCode.MIN_VERSION,
            QrCode.MAX_VERSION,
            MASK,
            true);
    StringBuilder path = new StringBuilder();
    for (int y = 0; y < code.size; y++) {
      appendRow(path, code, y);
    }
    return new QrPath(code.size + 2 * QUIET_ZONE, path.toString());
  }

  private static void appendRow(StringBuilder path, QrCode code, int y) {
    path.append('M').append(QUIET_ZONE).append(' ').append(y + QUIET_ZONE).append(".5");
    int start = 0;
    for (int x = 1; x <= code.size; x++) {
      boolean dark = code.getModule(start, y);
      if (x == code.size || code.getModule(x, y) != dark) {
        path.append(dark ? 'h' : 'm').append(x - start).append(dark ? "" : " 0");
        start = x;
      }
    }
  }
}

package org.latchkey.login.handoff;

import com.google.zxing.WriterException;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.ByteMatrix;
import com.google.zxing.qrcode.encoder.Encoder;

/**
 * A QR code as an SVG path, which is sharp at any size and far cheaper to make than a PNG.
 *
 * @param side in modules, the quiet zone included
 * @param path horizontal strokes, one module wide
 */
record QrCode(int side, String path) {
  private static final int QUIET_ZONE = 4;

  static QrCode of(String link) {
    ByteMatrix modules;
    try {
      // A screen has no scratches to correct, and the lowest level gives the largest modules.
      modules = Encoder.encode(link, ErrorCorrectionLevel.L).getMatrix();
    } catch (WriterException e) {
      throw new IllegalStateException("The wallet and realm URLs are too long for a QR code", e);
    }
    StringBuilder path = new StringBuilder();
    for (int y = 0; y < modules.getHeight(); y++) {
      appendRow(path, modules.getArray()[y], y);
    }
    return new QrCode(modules.getWidth() + 2 * QUIET_ZONE, path.toString());
  }

  private static void appendRow(StringBuilder path, byte[] row, int y) {
    path.append('M').append(QUIET_ZONE).append(' ').append(y + QUIET_ZONE).append(".5");
    int start = 0;
    for (int x = 1; x <= row.length; x++) {
      if (x == row.length || row[x] != row[start]) {
        boolean dark = row[start] == 1;
        path.append(dark ? 'h' : 'm').append(x - start).append(dark ? "" : " 0");
        start = x;
      }
    }
  }
}

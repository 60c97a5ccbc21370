package org.latchkey.tests.web;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.WriterException;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.qrcode.QRCodeWriter;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;

/** What Chromium's fake camera sees: a film of one frame, which it reads each time it starts. */
final class Camera {
  private static final int WIDTH = 640;
  private static final int HEIGHT = 480;
  private static final int CODE_SIDE = 340;
  private static final double TILT = Math.toRadians(6);

  private final Path film;

  Camera(Path folder) throws IOException {
    film = folder.resolve("camera.y4m");
    hold(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB));
  }

  String[] flags() {
    return new String[] {
      "--use-fake-device-for-media-stream", "--use-file-for-fake-video-capture=" + film
    };
  }

  /** Points it at a code as a browser draws it. */
  void pointAt(WebElement code) throws IOException {
    hold(ImageIO.read(new ByteArrayInputStream(code.getScreenshotAs(OutputType.BYTES))));
  }

  /** Points it at somebody else's code. */
  void pointAtCodeOf(String text) throws IOException, WriterException {
    BitMatrix code = new QRCodeWriter().encode(text, BarcodeFormat.QR_CODE, CODE_SIDE, CODE_SIDE);
    var picture = new BufferedImage(CODE_SIDE, CODE_SIDE, BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < CODE_SIDE; y++) {
      for (int x = 0; x < CODE_SIDE; x++) {
        picture.setRGB(x, y, (code.get(x, y) ? Color.BLACK : Color.WHITE).getRGB());
      }
    }
    hold(picture);
  }

  /** As a hand would: a little askew, and at no whole number of pixels to a module. */
  private void hold(BufferedImage picture) throws IOException {
    var frame = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_BYTE_GRAY);
    Graphics2D scene = frame.createGraphics();
    scene.setBackground(Color.LIGHT_GRAY);
    scene.clearRect(0, 0, WIDTH, HEIGHT);
    scene.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    scene.translate(WIDTH / 2, HEIGHT / 2);
    scene.rotate(TILT);
    scene.drawImage(picture, -CODE_SIDE / 2, -CODE_SIDE / 2, CODE_SIDE, CODE_SIDE, null);
    scene.dispose();

    byte[] colourless = new byte[WIDTH * HEIGHT / 2];
    Arrays.fill(colourless, (byte) 128);
    String header = "YUV4MPEG2 W" + WIDTH + " H" + HEIGHT + " F10:1 Ip A1:1 C420jpeg\nFRAME\n";
    try (OutputStream out = Files.newOutputStream(film)) {
      out.write(header.getBytes(US_ASCII));
      out.write((byte[]) frame.getRaster().getDataElements(0, 0, WIDTH, HEIGHT, null));
      out.write(colourless);
    }
  }
}

package org.latchkey.tests.web;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.openqa.selenium.Rectangle;

/**
 * One person's keystrokes and swipes, as the browser's own input events. Each carries its time, so
 * nothing waits. A key is often still down when the next is pressed.
 */
final class Hands {
  private static final int JITTER_MS = 8;

  private final WebWallet wallet;
  private final Random jitter = new Random(1);
  private double now;

  private record Stroke(double time, int index, char character, boolean isDown) {}

  Hands(WebWallet wallet) {
    this.wallet = wallet;
  }

  /** Types on a physical keyboard. */
  void type(String text) {
    for (Stroke stroke : strokesOf(text)) {
      wallet.cdp(
          "Input.dispatchKeyEvent",
          Map.of(
              "type",
              stroke.isDown() ? "keyDown" : "keyUp",
              "key",
              String.valueOf(stroke.character()),
              "timestamp",
              stroke.time() / 1000));
    }
  }

  /** Types on the wallet's own keyboard, with a finger for each key. */
  void tap(String text) {
    for (Stroke stroke : strokesOf(text)) {
      Rectangle key = placeOf(".keyboard [value='" + stroke.character() + "']");
      String type = stroke.isDown() ? "touchStart" : "touchEnd";
      touch(type, stroke.index(), key.x + key.width / 2, key.y + key.height / 2, stroke.time());
    }
  }

  /** Swipes upwards from the middle of an element. */
  void swipe(String selector) {
    Rectangle area = placeOf(selector);
    int x = area.x + area.width / 2 + jitter.nextInt(60);
    int y = area.y + area.height / 2;
    double time = begin();
    touch("touchStart", 0, x, y, time);
    for (int step = 0; step < 4; step++) {
      x += jitter.nextInt(9);
      y -= 20 + jitter.nextInt(15);
      time += 12 + jitter.nextInt(20);
      touch("touchMove", 0, x, y, time);
    }
    touch("touchEnd", 0, x, y, time);
  }

  private void touch(String type, int finger, int x, int y, double time) {
    var point = Map.of("id", finger, "x", x, "y", y);
    wallet.cdp(
        "Input.dispatchTouchEvent",
        Map.of("type", type, "touchPoints", List.of(point), "timestamp", time / 1000));
  }

  private Rectangle placeOf(String selector) {
    return wallet.page().element(selector).getRect();
  }

  /** The rhythm follows from the characters. One that repeats is let go before it comes again. */
  private List<Stroke> strokesOf(String text) {
    List<Stroke> strokes = new ArrayList<>();
    double time = begin();
    for (int i = 0; i < text.length(); i++) {
      char character = text.charAt(i);
      boolean repeats = i + 1 < text.length() && text.charAt(i + 1) == character;
      double hold = 90 + character % 7 * 10 + jitter.nextGaussian() * JITTER_MS;
      strokes.add(new Stroke(time, i, character, true));
      strokes.add(new Stroke(time + hold, i, character, false));
      time += (repeats ? hold + 60 : 100 + character % 5 * 30) + jitter.nextGaussian() * JITTER_MS;
    }
    now = time;
    strokes.sort(Comparator.comparingDouble(Stroke::time));
    return strokes;
  }

  private double begin() {
    now = Math.max(now, (double) System.currentTimeMillis()) + 500;
    return now;
  }
}

package org.latchkey.tests.story;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A subscriber of an {@link Operator}, with the phone. */
public final class Line {
  private static final Pattern CODE = Pattern.compile("[0-9]{4,}");

  private final Admin admin;
  private final String number;

  Line(Admin admin, String number) {
    this.admin = admin;
    this.number = number;
  }

  public String number() {
    return number;
  }

  /** All that the operator knows of the line, such as its {@code pin} and {@code simChangedAt}. */
  public JsonNode record() {
    return admin.post("subscribers", Map.of("number", number));
  }

  /** The texts, newest first. */
  public List<String> inbox() {
    return record().path("inbox").findValuesAsText("text");
  }

  /** The code in the newest text. */
  public String code() {
    return inbox().stream()
        .limit(1)
        .flatMap(text -> CODE.matcher(text).results())
        .findFirst()
        .orElseThrow(() -> new IllegalStateException(number + " has been texted no code"))
        .group();
  }

  /** Types that code into the operator's page, and goes on. */
  public Tab enterCode(Tab tab) {
    return tab.fill("code", code()).goOn();
  }

  /** Changes the record, as with {@code {'operator': 'legacy', 'phone': 'approve'}}. */
  public Line change(Object changes) {
    admin.post("subscribers", Json.merge(changes, Map.of("number", number)));
    return this;
  }

  public Line replaceSim(boolean lost) {
    return change(Map.of("event", "replace-sim", "lost", lost));
  }

  public Line portTo(String operator) {
    return change(Map.of("event", "port", "operator", operator));
  }

  /** Gives the number to somebody else. */
  public Line recycle() {
    return change(Map.of("event", "recycle"));
  }
}

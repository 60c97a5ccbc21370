package org.latchkey.demo.internal.shop;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Something that the shop learned, or did not, in plain words.
 *
 * @param claim where the raw claims say so
 * @param value empty if the shop was not told
 */
record Finding(String topic, String claim, String value, String meaning) {
  private static final Map<String, String> LEVELS =
      Map.of(
          "aal1", "One factor.",
          "aal2", "Two factors, such as a device that you hold and the PIN that unlocks it.",
          "aal3", "Two factors, one of them a key that cannot leave its hardware.");

  private static final Map<String, String> METHODS =
      Map.of(
          "swk", "a key kept in software",
          "hwk", "a key kept in hardware",
          "pop", "proof that you hold a key",
          "user", "your own approval",
          "pin", "a PIN",
          "mfa", "more than one factor",
          "mca", "a second channel",
          "pwd", "a password",
          "otp", "a one-time code",
          "sms", "a text message");

  private static final Map<String, String> PROOFS =
      Map.of("age_over_18", "Over 18", "student", "A student");

  static List<Finding> in(Map<String, Object> claims, Ask ask) {
    List<Finding> findings = new ArrayList<>();
    findings.add(pseudonym(claims, ask));
    if (ask.room.isPresent()) {
      for (String claim : ask.room.get().claims()) {
        findings.add(new Finding(PROOFS.getOrDefault(claim, claim), claim, claims));
      }
    } else {
      String level = text(claims, "acr");
      findings.add(new Finding("Assurance level", "acr", level, LEVELS.getOrDefault(level, "")));
      findings.add(methods(claims));
      findings.add(new Finding("User name", "preferred_username", claims));
    }
    findings.add(new Finding("Name", "name", claims));
    findings.add(email(claims));
    if (ask.room.isPresent() || claims.containsKey("birthdate")) {
      findings.add(new Finding("Date of birth", "birthdate", claims));
    }
    return findings;
  }

  private Finding(String topic, String claim, Map<String, Object> claims) {
    this(topic, claim, text(claims, claim), "");
  }

  private static Finding pseudonym(Map<String, Object> claims, Ask ask) {
    String meaning =
        ask.room.isEmpty() || text(claims, Ask.RETURNING).equals("true")
            ? "The shop knows you by this when you return. Every other service gets a different one."
            : "The shop will never see this one again.";
    return new Finding("Your pseudonym", "sub", text(claims, "sub"), meaning);
  }

  private static Finding methods(Map<String, Object> claims) {
    List<String> codes =
        claims.get("amr") instanceof List<?> list
            ? list.stream().map(String::valueOf).toList()
            : List.of();
    String words =
        codes.stream().map(code -> METHODS.getOrDefault(code, code)).collect(joining(", "));
    return new Finding(
        "How you logged in",
        "amr",
        String.join(", ", codes),
        codes.isEmpty() ? "" : "With " + words + ".");
  }

  private static Finding email(Map<String, Object> claims) {
    String address = text(claims, "email");
    String check =
        text(claims, "email_verified").equals("true")
            ? "The provider has checked that it is yours."
            : "Nobody has checked that it is yours.";
    return new Finding("E-mail address", "email", address, address.isEmpty() ? "" : check);
  }

  private static String text(Map<String, Object> claims, String name) {
    return Optional.ofNullable(claims.get(name)).map(String::valueOf).orElse("");
  }
}

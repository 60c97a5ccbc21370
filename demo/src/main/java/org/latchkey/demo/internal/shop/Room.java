package org.latchkey.demo.internal.shop;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A part of the shop that takes an anonymous proof instead of an account. */
enum Room {
  CELLAR("/over-18", "The wine cellar", "over 18", "age_over_18"),
  STUDENT_NIGHT("/students", "Student night", "a student and over 18", "student age_over_18");

  final String path;
  final String title;
  final String condition;
  final String scope;
  private final String claims;

  Room(String path, String title, String condition, String claims) {
    this.path = path;
    this.title = title;
    this.condition = condition;
    this.scope = "openid " + claims;
    this.claims = claims;
  }

  static Optional<Room> byRoute(String route) {
    return Arrays.stream(values()).filter(room -> route.equals("GET " + room.path)).findFirst();
  }

  List<String> claims() {
    return List.of(claims.split(" "));
  }

  /** A visitor can take a scope out of the request, so only the claims count. */
  boolean admits(Map<String, Object> idToken) {
    return claims().stream().allMatch(claim -> Boolean.TRUE.equals(idToken.get(claim)));
  }
}

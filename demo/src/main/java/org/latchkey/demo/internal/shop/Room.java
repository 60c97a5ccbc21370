package org.latchkey.demo.internal.shop;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A part of the shop that takes an anonymous proof instead of an account. */
enum Room {
  CELLAR("over-18", "age_over_18"),
  STUDENT_NIGHT("students", "student age_over_18");

  final String id;
  final String path;
  final String scope;
  private final String claims;

  Room(String id, String claims) {
    this.id = id;
    this.path = Shop.PATH + id;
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

package org.latchkey.demo.internal.shop;

import com.nimbusds.oauth2.sdk.Scope;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** What the shop asks a provider for. */
enum Ask {
  NOTHING("nothing", "Nothing about me", "openid"),
  PROFILE("profile", "My name and e-mail address", "openid profile email"),
  OVER_18("over-18", "Nothing else", Room.CELLAR, false),
  OVER_18_AGAIN("over-18-again", "That I have been here before", Room.CELLAR, true),
  STUDENT("student", "Nothing else", Room.STUDENT_NIGHT, false),
  STUDENT_AGAIN("student-again", "That I have been here before", Room.STUDENT_NIGHT, true);

  /** The scope, and the claim that confirms it. */
  static final String RETURNING = "pseudonym";

  final String id;
  final String label;

  /** Where the proof leads; empty for a log-in with an account. */
  final Optional<Room> room;

  private final String scope;

  Ask(String id, String label, String scope) {
    this(id, label, Optional.empty(), scope);
  }

  Ask(String id, String label, Room room, boolean returning) {
    this(id, label, Optional.of(room), room.scope + (returning ? " " + RETURNING : ""));
  }

  Ask(String id, String label, Optional<Room> room, String scope) {
    this.id = id;
    this.label = label;
    this.room = room;
    this.scope = scope;
  }

  static Optional<Ask> byId(String id) {
    return Arrays.stream(values()).filter(ask -> ask.id.equals(id)).findFirst();
  }

  static List<Ask> at(Optional<Room> room) {
    return Arrays.stream(values()).filter(ask -> ask.room.equals(room)).toList();
  }

  Scope scope() {
    return Scope.parse(scope);
  }
}

package org.latchkey.demo.internal.shop;

import com.nimbusds.oauth2.sdk.Scope;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** What the shop asks a provider for. */
enum Ask {
  NOTHING("nothing", "openid"),
  PROFILE("profile", "openid profile email"),
  PAYMENT("payment", "openid " + GiftCard.SCOPE),
  SIM("sim", "openid " + Parcel.SCOPE),
  SIM_AND_NUMBER("sim-and-number", "openid phone " + Parcel.SCOPE),
  OVER_18("over-18", Room.CELLAR, false),
  OVER_18_AGAIN("over-18-again", Room.CELLAR, true),
  STUDENT("student", Room.STUDENT_NIGHT, false),
  STUDENT_AGAIN("student-again", Room.STUDENT_NIGHT, true);

  /** The scope, and the claim that confirms it. */
  static final String RETURNING = "pseudonym";

  final String id;

  /** Where the proof leads; empty for a log-in with an account. */
  final Optional<Room> room;

  private final String scope;

  Ask(String id, String scope) {
    this(id, Optional.empty(), scope);
  }

  Ask(String id, Room room, boolean returning) {
    this(id, Optional.of(room), room.scope + (returning ? " " + RETURNING : ""));
  }

  Ask(String id, Optional<Room> room, String scope) {
    this.id = id;
    this.room = room;
    this.scope = scope;
  }

  static Optional<Ask> byId(String id) {
    return Arrays.stream(values()).filter(ask -> ask.id.equals(id)).findFirst();
  }

  /** The choices at a room, or at the front door. */
  static List<Ask> at(Optional<Room> room) {
    return Arrays.stream(values())
        .filter(ask -> ask != PAYMENT && !Parcel.ASKS.contains(ask) && ask.room.equals(room))
        .toList();
  }

  Scope scope() {
    return Scope.parse(scope);
  }
}

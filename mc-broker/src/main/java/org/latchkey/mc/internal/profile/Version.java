package org.latchkey.mc.internal.profile;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.latchkey.mc.Trouble;
import org.latchkey.mc.internal.wire.Members;
import org.latchkey.mc.internal.wire.OperatorFault;

/** The versions of the profile that we speak, the preferred one first. */
public enum Version {
  V2_3("mc_di_r2_v2.3"),
  V3_0("mc_di_v3.0"),
  V2_0("mc_v2.0"),
  V1_2("mc_v1.2"),
  V1_1("mc_v1.1");

  private final String id;

  Version(String id) {
    this.id = id;
  }

  /** The best that an operator offers for a log-in. One that names none is on 1.1. */
  static Version offeredBy(JsonNode metadata) throws OperatorFault {
    List<String> offered = new ArrayList<>(Members.texts(metadata, "mc_version"));
    for (JsonNode byScope : metadata.path("mobile_connect_version_supported")) {
      offered.addAll(Members.texts(byScope, "openid mc_authn"));
      offered.addAll(Members.texts(byScope, "openid"));
    }
    if (offered.isEmpty()) {
      return V1_1;
    }
    return Arrays.stream(values())
        .filter(version -> offered.contains(version.id))
        .findFirst()
        .orElseThrow(
            () -> new OperatorFault(Trouble.UNSUPPORTED_OPERATOR, "no profile version in common"));
  }

  public String id() {
    return id;
  }

  String logInScope() {
    return this == V1_1 ? "openid" : "openid mc_authn";
  }

  boolean isSecondGeneration() {
    return this != V1_1 && this != V1_2;
  }

  /** From 2.3, a token must have {@code at_hash}, {@code amr} and {@code hashed_login_hint}. */
  boolean bindsToken() {
    return this == V2_3 || this == V3_0;
  }
}

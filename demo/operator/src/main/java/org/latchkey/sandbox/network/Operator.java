package org.latchkey.sandbox.network;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The sandbox's operators, all under the country code that is set aside for test networks. */
public enum Operator {
  MODERN("01", "Sandbox Modern"),
  LEGACY("02", "Sandbox Legacy"),
  CAMARA("03", "Sandbox CAMARA");

  public static final String MCC = "001";

  public final String mnc;
  public final String displayName;

  Operator(String mnc, String displayName) {
    this.mnc = mnc;
    this.displayName = displayName;
  }

  public static Optional<Operator> withId(String id) {
    return Arrays.stream(values()).filter(each -> each.id().equals(id)).findAny();
  }

  public static Optional<Operator> withCodes(String mcc, String mnc) {
    return Arrays.stream(values())
        .filter(each -> mcc.equals(MCC) && each.mnc.equals(mnc))
        .findAny();
  }

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean isOld() {
    return this == LEGACY;
  }

  public boolean offersAtp() {
    return this != CAMARA;
  }

  public boolean offersCamara() {
    return this != LEGACY;
  }

  public List<String> versions() {
    return isOld() ? List.of("mc_v1.1", "mc_v1.2") : List.of("mc_di_r2_v2.3");
  }

  /** An old operator's does not follow from its issuer. */
  public String metadataPath() {
    return isOld() ? "metadata" : ".well-known/openid-configuration";
  }

  /** The largest {@code maxAge} of a CAMARA check, in hours. */
  public int longestCheck() {
    return this == CAMARA ? 168 : 2400;
  }

  /** How far back it tells of changes, if there is a limit. */
  public Optional<Duration> monitoredPeriod() {
    return this == CAMARA ? Optional.of(Duration.ofDays(120)) : Optional.empty();
  }
}

package org.latchkey.demo.internal.shop;

import java.util.List;
import java.util.Map;

/** Redirecting a parcel takes a step-up: the customer's SIM, which must not be a new one. */
final class Parcel {
  static final String PATH = Shop.PATH + "parcel";
  static final String SCOPE = "mobile_connect";
  static final String CLAIM = "phone_number_verified";
  static final String SIM_CHANGED_AT = "sim_changed_at";
  static final List<Ask> ASKS = List.of(Ask.SIM, Ask.SIM_AND_NUMBER);

  private Parcel() {}

  /** The scope {@code phone} alone can give the first claim, so both have to be there. */
  static boolean accepts(Map<String, Object> idToken) {
    return Boolean.TRUE.equals(idToken.get(CLAIM)) && idToken.get(SIM_CHANGED_AT) instanceof Number;
  }
}

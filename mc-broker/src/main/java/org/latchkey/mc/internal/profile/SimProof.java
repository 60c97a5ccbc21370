package org.latchkey.mc.internal.profile;

import java.util.List;
import java.util.stream.Stream;

/**
 * Who the operator says has the phone, and how they showed it.
 *
 * @param subject the pseudonymous customer reference, which a recycled number does not inherit
 * @param withPin whether level 3 was reached
 * @param methods for {@code amr}, in the words of RFC 8176
 */
public record SimProof(String subject, boolean withPin, List<String> methods) {
  private static final int PIN_LEVEL = 3;

  static SimProof of(String subject, int level, List<String> operatorsMethods) {
    boolean withPin = level >= PIN_LEVEL;
    Stream<String> channels = operatorsMethods.stream().flatMap(SimProof::translate);
    Stream<String> pin = withPin ? Stream.of("pin") : Stream.empty();
    return new SimProof(subject, withPin, Stream.concat(channels, pin).distinct().toList());
  }

  private static Stream<String> translate(String method) {
    return switch (method) {
      case "SMS_URL_OK", "OTP_OK" -> Stream.of("sms");
      case "SIM_OK", "SIM_PIN" -> Stream.of("sc");
      case "USSD_OK", "USSD_PIN", "PUSH_OK" -> Stream.of("mca");
      default -> Stream.empty();
    };
  }
}

package org.latchkey.login.factors;

import java.time.Instant;
import java.util.List;

/**
 * One thing that a user has proved.
 *
 * @param name as the level table spells it: one of the constants here
 * @param methods its {@code amr} values (RFC 8176)
 * @param at when it was proved; kept in whole seconds
 */
public record Factor(String name, List<String> methods, Instant at) {
  /** An enrolled device's key, which its user has unlocked. */
  public static final String DEVICE = "device";

  /** The same, attested to be held in hardware. It counts as a {@link #DEVICE} too. */
  public static final String HARDWARE_DEVICE = "hardware-device";

  /** A WebAuthn key that has verified its user. It counts as a {@link #SECURITY_KEY} too. */
  public static final String PASSKEY = "passkey";

  /** A WebAuthn key, passkeys included, that has not verified its user. */
  public static final String SECURITY_KEY = "security-key";

  public static final String PASSWORD = "password";

  /** A code from an authenticator app. */
  public static final String ONE_TIME_CODE = "one-time-code";

  /** One of Keycloak's saved recovery codes. */
  public static final String RECOVERY_CODE = "recovery-code";

  /** A Kerberos ticket. */
  public static final String KERBEROS = "kerberos";

  /** A TLS client certificate. */
  public static final String CERTIFICATE = "certificate";

  /** A log-in at another identity provider. Each level counts as the lower ones too. */
  public static final String PROVIDER_AAL1 = "provider-aal1";

  public static final String PROVIDER_AAL2 = "provider-aal2";
  public static final String PROVIDER_AAL3 = "provider-aal3";

  /** The SIM of the user's phone number, by its operator's word. */
  public static final String SIM = "sim";

  /** The same with a PIN. It counts as a {@link #SIM} too. */
  public static final String SIM_PIN = "sim-pin";

  /** A behaviour authority's match. It never raises the level. */
  public static final String BEHAVIOUR = "behaviour";

  /** A credential shown without an account. It has no level. */
  public static final String ANONYMOUS_CREDENTIAL = "anonymous-credential";

  public Factor {
    methods = List.copyOf(methods);
  }

  /** The name, and those of the weaker factors that it includes. */
  static List<String> countsAs(String name) {
    return switch (name) {
      case HARDWARE_DEVICE -> List.of(name, DEVICE);
      case PASSKEY -> List.of(name, SECURITY_KEY);
      case SIM_PIN -> List.of(name, SIM);
      case PROVIDER_AAL2 -> List.of(name, PROVIDER_AAL1);
      case PROVIDER_AAL3 -> List.of(name, PROVIDER_AAL2, PROVIDER_AAL1);
      default -> List.of(name);
    };
  }
}

package org.latchkey.uaf.devices;

import java.time.Instant;
import java.util.Locale;
import org.latchkey.login.factors.Factor;
import org.latchkey.protocols.uaf.KeyName;
import org.latchkey.protocols.uaf.Protection;
import org.latchkey.protocols.uaf.Registration;

/**
 * One key of one account.
 *
 * @param id the id of its Keycloak credential
 * @param model the authenticator's name in its metadata
 * @param registration with the counter that it had at enrolment; {@link Devices} has the current
 * @param blocked whether its counter has gone backwards or it is locked out; it then signs nothing
 */
public record Device(
    String id,
    String name,
    Instant created,
    String model,
    Registration registration,
    boolean blocked) {

  public KeyName key() {
    return registration.key();
  }

  /** As the wallet protocol and the stored form spell it. */
  public String protection() {
    return registration.protection().name().toLowerCase(Locale.ROOT);
  }

  /** The name of the factor that a log-in with it proves. */
  public String factor() {
    return registration.protection() == Protection.SOFTWARE
        ? Factor.DEVICE
        : Factor.HARDWARE_DEVICE;
  }

  Device asBlocked() {
    return new Device(id, name, created, model, registration, true);
  }
}

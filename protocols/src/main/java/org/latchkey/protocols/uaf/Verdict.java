package org.latchkey.protocols.uaf;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a server makes of a response. What was proved is reachable only through acceptance. */
public sealed interface Verdict {
  /** Either {@link Registered} or {@link Refused}. */
  sealed interface OfRegistration extends Verdict {}

  /** Either {@link Authenticated} or {@link Refused}. */
  sealed interface OfAuthentication extends Verdict {}

  /**
   * New keys to store.
   *
   * @param registrations one for each member of the policy's set that was met; always one under a
   *     policy from {@link AcceptedModels}
   * @param displays the images that each key's authenticator can show, where it can show any
   */
  record Registered(
      List<Registration> registrations, Map<KeyName, List<PngCharacteristics>> displays)
      implements OfRegistration {
    public Registered {
      registrations = List.copyOf(registrations);
      displays = Map.copyOf(displays);
    }

    /** The first new key. */
    public Registration registration() {
      return registrations.get(0);
    }
  }

  /**
   * Keys that signed. The caller must store their counters, atomically.
   *
   * @param registrations with their asserted counters, one for each member of the policy's set that
   *     was met; always one under a policy from {@link AcceptedModels}. If there are several and no
   *     user was expected, the caller must check that they have one owner.
   * @param transactionConfirmed whether the user saw and confirmed the request's transaction; false
   *     only if it had none
   */
  record Authenticated(List<Registration> registrations, boolean transactionConfirmed)
      implements OfAuthentication {
    public Authenticated {
      registrations = List.copyOf(registrations);
    }

    /** The first key's name. */
    public KeyName key() {
      return registrations.get(0).key();
    }

    /** The first key's asserted counter. */
    public long counter() {
      return registrations.get(0).counter();
    }
  }

  /**
   * A response that failed a check.
   *
   * @param detail the exact cause, for a log; it holds no free text from the response
   * @param key the key that the assertion named, if it could be read. Anyone can name a key: only
   *     {@link Refusal#COUNTER_WENT_BACKWARDS} says that this one signed.
   */
  record Refused(Refusal reason, String detail, Optional<KeyName> key)
      implements OfRegistration, OfAuthentication {}
}

package org.latchkey.sandbox.network;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.latchkey.login.handoff.Handles;
import org.latchkey.sandbox.http.Refusal;

/** What an admin or the phone's page changes of a subscriber. A null leaves its part alone. */
public record SubscriberChange(
    @Nullable String number,
    @Nullable Event event,
    @Nullable String operator,
    Subscriber.@Nullable Phone phone,
    @Nullable Boolean lost,
    @Nullable Boolean diverted,
    @Nullable Boolean active,
    @Nullable Boolean withheld,
    @Nullable Instant simChangedAt,
    @Nullable Instant deviceChangedAt,
    Subscriber.@Nullable Spelling atpSpelling,
    Subscriber.@Nullable TimeFormat atpTime) {
  public static final String NO_OPERATOR = "none";

  /** Something that happens to a line now. */
  public enum Event {
    @JsonProperty("replace-sim")
    REPLACE_SIM,
    @JsonProperty("age-sim")
    AGE_SIM,
    @JsonProperty("change-device")
    CHANGE_DEVICE,
    PORT,
    RECYCLE
  }

  /** Changes nothing if it refuses. */
  public Subscriber applyTo(Network network) throws Refusal {
    PhoneNumber line =
        Optional.ofNullable(number)
            .flatMap(PhoneNumber::typed)
            .orElseThrow(
                () ->
                    new Refusal(
                        "invalid_number",
                        "That is not a valid phone number. One that is: +1 202 555 0142."));
    Refusal.require(
        operator == null || operator.equals(NO_OPERATOR) || Operator.withId(operator).isPresent(),
        "operator is modern, legacy, camara or none.");
    Refusal.require(event != Event.PORT || operator != null, "A port needs the new operator.");
    Subscriber subscriber = afterEvent(network.subscribers().find(line), network);
    setFields(subscriber, network.now());
    return network.subscribers().save(subscriber);
  }

  private Subscriber afterEvent(Subscriber subscriber, Network network) {
    if (event == Event.RECYCLE) {
      return network.subscribers().recycle(subscriber);
    }
    if (event == Event.PORT) {
      subscriber.subscription = Handles.random();
    }
    if (event == Event.PORT || event == Event.REPLACE_SIM) {
      subscriber.replaceSim(network.now(), false);
    }
    if (event == Event.AGE_SIM) {
      subscriber.simChangedAt = network.subscribers().yearAgo();
      subscriber.lostAt = null;
    }
    if (event == Event.CHANGE_DEVICE) {
      subscriber.deviceChangedAt = network.now();
    }
    return subscriber;
  }

  private void setFields(Subscriber subscriber, Instant now) {
    set(operator, id -> subscriber.operator = Operator.withId(id).orElse(null));
    set(phone, value -> subscriber.phone = value);
    set(lost, reported -> subscriber.lostAt = reported ? now : null);
    set(diverted, value -> subscriber.diverted = value);
    set(active, value -> subscriber.active = value);
    set(withheld, value -> subscriber.withheld = value);
    set(simChangedAt, value -> subscriber.simChangedAt = value);
    set(deviceChangedAt, value -> subscriber.deviceChangedAt = value);
    set(atpSpelling, value -> subscriber.atpSpelling = value);
    set(atpTime, value -> subscriber.atpTime = value);
  }

  private static <T> void set(@Nullable T value, Consumer<T> field) {
    if (value != null) {
      field.accept(value);
    }
  }
}

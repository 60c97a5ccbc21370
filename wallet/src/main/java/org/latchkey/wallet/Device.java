package org.latchkey.wallet;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.latchkey.protocols.uaf.Protection;
import org.latchkey.wallet.WalletException.Reason;
import org.latchkey.wallet.internal.Json;

/** One of an account's devices, as the realm listed it. */
public final class Device {
  private final String id;
  private final String name;
  private final Instant created;
  private final Optional<Instant> lastUsed;
  private final Protection protection;
  private final boolean blocked;
  private final boolean current;

  Device(Json json) {
    id = Opened.name(json, "id");
    name = Opened.name(json, "name");
    created = json.time("created");
    lastUsed = json.optionalTime("lastUsed");
    protection =
        switch (json.text("protection")) {
          case "tee" -> Protection.TEE;
          case "secure_element" -> Protection.SECURE_ELEMENT;
          default -> Protection.SOFTWARE;
        };
    blocked = json.flag("blocked");
    current = json.flag("current");
  }

  public String id() {
    return id;
  }

  public String name() {
    return name;
  }

  public Instant created() {
    return created;
  }

  public Optional<Instant> lastUsed() {
    return lastUsed;
  }

  public Protection protection() {
    return protection;
  }

  /** Whether the realm refuses its key, because the counter went backwards. */
  public boolean isBlocked() {
    return blocked;
  }

  /** Whether it is this wallet. */
  public boolean isCurrent() {
    return current;
  }

  /** By id, else by name, else by name in any letter case. */
  static Device find(String idOrName, List<Device> devices, Account account) {
    List<Device> found =
        Stream.<Predicate<Device>>of(
                device -> device.id.equals(idOrName),
                device -> device.name.equals(idOrName),
                device -> device.name.equalsIgnoreCase(idOrName))
            .map(rule -> devices.stream().filter(rule).toList())
            .filter(matches -> !matches.isEmpty())
            .findFirst()
            .orElse(List.of());
    if (found.isEmpty()) {
      throw new WalletException(
          Reason.NO_DEVICE,
          "%s has no device \"%s\". It has: %s."
              .formatted(account.name(), idOrName, describe(devices)));
    }
    if (found.size() > 1) {
      throw new WalletException(
          Reason.AMBIGUOUS, "Several devices fit: " + describe(found) + ". Name one by its id.");
    }
    return found.get(0);
  }

  private static String describe(List<Device> devices) {
    return devices.stream().map(Device::toString).collect(Collectors.joining(", "));
  }

  @Override
  public String toString() {
    return name + " (id " + id + ")";
  }
}

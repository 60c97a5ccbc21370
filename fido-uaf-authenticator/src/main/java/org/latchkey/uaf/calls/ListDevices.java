package org.latchkey.uaf.calls;

import com.google.auto.service.AutoService;
import java.util.LinkedHashMap;
import java.util.Map;
import org.keycloak.events.EventType;
import org.latchkey.login.calls.WalletCall;
import org.latchkey.login.handoff.Question;
import org.latchkey.login.http.JsonBody;
import org.latchkey.login.text.Wording;
import org.latchkey.uaf.devices.Device;
import org.latchkey.uaf.devices.Devices;

/** Tells a device about all devices of its account. */
@AutoService(WalletCall.class)
public final class ListDevices extends WalletCall {
  public ListDevices() {
    super("list-devices");
  }

  @Override
  public Plan plan(CallingDevice claimed, JsonBody request, Wording wording) {
    return new Plan(EventType.LOGIN, wording.format("latchkeyListDevices"), Map.of());
  }

  @Override
  public Map<String, Object> perform(CallingDevice proved, Question approved) {
    return Map.of(
        "devices", Devices.of(proved.user()).stream().map(one -> entry(proved, one)).toList());
  }

  private static Map<String, Object> entry(CallingDevice caller, Device device) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("id", device.id());
    entry.put("name", device.name());
    entry.put("created", device.created().toString());
    new Devices(caller.session())
        .lastUse(device)
        .ifPresent(time -> entry.put("lastUsed", time.toString()));
    entry.put("protection", device.protection());
    entry.put("blocked", device.blocked());
    entry.put("current", device.id().equals(caller.deviceId()));
    return entry;
  }
}

package org.latchkey.cli.wallet;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import org.latchkey.wallet.Account;
import org.latchkey.wallet.Device;
import org.latchkey.wallet.Request;

/** The wallet's values as {@code --json} prints them. Scripts rely on every name here. */
final class Documents {
  private Documents() {}

  static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  static ObjectNode of(Account account) {
    ObjectNode json =
        object()
            .put("id", account.id())
            .put("name", account.name())
            .put("username", account.username())
            .put("realm", account.realm().name())
            .put("realmUrl", account.realm().url())
            .put("confirmed", account.isConfirmed())
            .put("deviceName", account.deviceName());
    account.deviceId().ifPresent(id -> json.put("deviceId", id));
    return json;
  }

  static ObjectNode of(Device device) {
    ObjectNode json =
        object()
            .put("id", device.id())
            .put("name", device.name())
            .put("created", device.created().toString());
    device.lastUsed().ifPresent(time -> json.put("lastUsed", time.toString()));
    return json.put("protection", nameOf(device.protection()))
        .put("blocked", device.isBlocked())
        .put("current", device.isCurrent());
  }

  static ObjectNode of(Request request) {
    ObjectNode json =
        object()
            .put("kind", nameOf(request.kind()))
            .put("realm", request.realm().name())
            .put("realmUrl", request.realm().url())
            .put("text", request.text());
    request
        .service()
        .ifPresent(
            service -> {
              ObjectNode member = json.putObject("service");
              member.put("clientId", service.clientId()).put("name", service.name());
              service.host().ifPresent(host -> member.put("host", host));
            });
    return json;
  }

  static String nameOf(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }
}

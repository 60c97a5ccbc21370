package org.latchkey.cli.wallet;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.latchkey.wallet.Account;
import org.latchkey.wallet.BehaviourResult;
import org.latchkey.wallet.Device;
import org.latchkey.wallet.Disclosure;
import org.latchkey.wallet.HeldCredential;
import org.latchkey.wallet.KeptBehaviour;
import org.latchkey.wallet.Receipt;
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
    if (account.lacksSecret()) {
      json.put("secretMissing", true);
    }
    if (account.hasForeignSecret()) {
      json.put("secretForeign", true);
    }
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

  static ArrayNode of(List<HeldCredential> credentials) {
    ArrayNode array = JsonNodeFactory.instance.arrayNode();
    for (HeldCredential held : credentials) {
      ObjectNode json = credential(held, held.values());
      json.put("stack", held.stack().id()).put("state", nameOf(held.state()));
      held.tokensLeft().ifPresent(left -> json.put("tokensLeft", left));
      array.add(json);
    }
    return array;
  }

  static ObjectNode of(Receipt receipt) {
    ObjectNode json = object().set("received", of(receipt.received()));
    ArrayNode notOffered = json.putArray("notOffered");
    for (Receipt.NotOffered each : receipt.notOffered()) {
      notOffered
          .addObject()
          .put("type", each.type())
          .put("name", each.name())
          .put("message", each.message());
    }
    return json;
  }

  static ObjectNode of(Disclosure disclosure) {
    ObjectNode json = object().put("stack", disclosure.stack().id());
    ArrayNode shown = json.put("recognisable", disclosure.isRecognisable()).putArray("shown");
    for (Disclosure.Part part : disclosure.parts()) {
      ObjectNode entry = credential(part.credential(), part.values());
      part.statements().forEach(entry.putArray("statements")::add);
      part.passedOver().forEach(entry.putArray("passedOver")::add);
      shown.add(entry);
    }
    return json;
  }

  static ObjectNode of(BehaviourResult result) {
    ObjectNode json = object().put("verdict", nameOf(result.verdict()));
    result.reason().ifPresent(reason -> json.put("reason", reason));
    return json.put("enrolled", result.enrolled()).set("kept", of(result.kept()));
  }

  static ObjectNode of(KeptBehaviour kept) {
    ObjectNode json = object().put("optedIn", kept.optedIn()).put("phrase", kept.phrase());
    kept.since().ifPresent(time -> json.put("since", time.toString()));
    ArrayNode traits = json.putArray("traits");
    for (KeptBehaviour.Trait trait : kept.traits()) {
      traits
          .addObject()
          .put("trait", trait.name())
          .put("kept", trait.kept())
          .put("missing", trait.missing());
    }
    kept.verdict()
        .ifPresent(
            last ->
                json.putObject("verdict")
                    .put("verdict", nameOf(last.verdict()))
                    .put("at", last.at().toString())
                    .put("until", last.until().toString()));
    kept.erasesAt().ifPresent(time -> json.put("erasesAt", time.toString()));
    return json;
  }

  private static ObjectNode credential(HeldCredential held, Map<String, String> values) {
    ObjectNode json =
        object()
            .put("issuer", held.account().realm().url())
            .put("type", held.type())
            .put("name", held.name())
            .put("expiry", held.expiry().toString());
    values.forEach(json.putObject("values")::put);
    return json;
  }

  static String nameOf(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }
}

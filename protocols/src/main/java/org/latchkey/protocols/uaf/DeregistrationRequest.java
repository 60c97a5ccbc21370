package org.latchkey.protocols.uaf;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** Tells a client to delete keys. Nothing signs it and nothing answers it. */
public record DeregistrationRequest(Header header, List<Target> targets) implements UafRequest {

  /** One key; from UAF 1.1 on also all keys of a model, or all keys, under the appID. */
  public record Target(Optional<Aaid> aaid, Optional<Bytes> keyId) {
    public Target {
      if (aaid.isEmpty() && keyId.isPresent()) {
        throw new IllegalArgumentException("A KeyID needs its AAID");
      }
    }

    public static Target key(KeyName key) {
      return new Target(Optional.of(key.aaid()), Optional.of(key.keyId()));
    }

    public static Target model(Aaid aaid) {
      return new Target(Optional.of(aaid), Optional.empty());
    }

    public static Target everything() {
      return new Target(Optional.empty(), Optional.empty());
    }

    private static Target read(Json json) throws FormatException {
      Json aaid = json.get("aaid");
      Json keyId = json.get("keyID");
      if (!keyId.string().isEmpty()) {
        return key(new KeyName(Aaid.read(aaid), KeyName.readKeyId(keyId)));
      }
      return aaid.string().isEmpty() ? everything() : model(Aaid.read(aaid));
    }

    private ObjectNode toJson() {
      return Json.newObject()
          .put("aaid", aaid.map(Aaid::value).orElse(""))
          .put("keyID", keyId.map(Bytes::toBase64Url).orElse(""));
    }
  }

  public DeregistrationRequest {
    targets = List.copyOf(targets);
    if (targets.isEmpty()) {
      throw new IllegalArgumentException("A deregistration needs a target");
    }
    if (targets.size() > 1 && targets.contains(Target.everything())) {
      throw new IllegalArgumentException("A deregistration of everything has no other target");
    }
    if (header.versions().contains(Version.V1_0) && hasWildcard(targets)) {
      throw new IllegalArgumentException("UAF 1.0 deregisters only named keys");
    }
  }

  static DeregistrationRequest read(Header header, Json json) throws FormatException {
    Json authenticators = json.get("authenticators");
    List<Target> targets = authenticators.nonEmptyList(Target::read);
    try {
      return new DeregistrationRequest(header, targets);
    } catch (IllegalArgumentException e) {
      throw authenticators.error("breaks a rule. " + e.getMessage());
    }
  }

  static boolean hasWildcard(List<Target> targets) {
    return targets.stream().anyMatch(target -> target.keyId().isEmpty());
  }

  /** Whether a client should delete this key, if it is kept under the header's appID. */
  public boolean covers(KeyName key) {
    return targets.contains(Target.key(key))
        || targets.contains(Target.model(key.aaid()))
        || targets.contains(Target.everything());
  }

  @Override
  public String toJson() {
    ArrayNode authenticators = Json.arrayOf(targets, Target::toJson);
    return Json.arrayOf(
            Version.newestFirst(header.versions()),
            version ->
                header
                    .startMessage(Operation.DEREGISTRATION, version)
                    .set("authenticators", authenticators))
        .toString();
  }
}

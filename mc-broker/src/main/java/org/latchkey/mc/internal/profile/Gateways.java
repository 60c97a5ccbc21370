package org.latchkey.mc.internal.profile;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.latchkey.mc.Trouble;
import org.latchkey.mc.internal.wire.Cache;
import org.latchkey.mc.internal.wire.Call;
import org.latchkey.mc.internal.wire.Credentials;
import org.latchkey.mc.internal.wire.Hosts;
import org.latchkey.mc.internal.wire.OperatorFault;
import org.latchkey.mc.internal.wire.Reply;
import org.latchkey.mc.internal.wire.Transport;

/** Learns a gateway's addresses and habits from its metadata, which it keeps for an hour. */
public record Gateways(Hosts hosts, Transport transport, Cache cache) {
  static final Duration METADATA_LIFESPAN = Duration.ofHours(1);

  private static final String METADATA_LINK = "openid-configuration";

  /** An operator that the admin configured. */
  public Gateway at(URI metadataUrl, Credentials client) throws OperatorFault {
    return linkedBy(Map.of(METADATA_LINK, metadataUrl.toString()), client);
  }

  /** An operator that discovery described with these links. */
  public Gateway linkedBy(Map<String, String> links, Credentials client) throws OperatorFault {
    Optional<String> address = metadataAddress(links);
    if (address.isEmpty()) {
      Gateway gateway = Gateway.of(JsonNodeFactory.instance.objectNode(), links, client, hosts);
      requireOwnIssuer(gateway, gateway.keysUrl());
      return gateway;
    }
    URI url = hosts.allow(address.get());
    String key = "metadata " + url;
    Optional<String> kept = cache.get(key);
    Reply reply = kept.isPresent() ? new Reply(200, kept.get()) : transport.send(Call.get(url));
    // The address below the issuer is our guess, and an operator on profile 1.1 has nothing there.
    boolean hasNone = reply.status() == 404 && !links.containsKey(METADATA_LINK);
    JsonNode metadata = hasNone ? JsonNodeFactory.instance.objectNode() : reply.json();
    Gateway gateway = Gateway.of(metadata, links, client, hosts);
    requireOwnIssuer(gateway, metadata.has("jwks_uri") ? url : gateway.keysUrl());
    if (kept.isEmpty()) {
      cache.put(key, metadata.toString(), METADATA_LIFESPAN);
    }
    return gateway;
  }

  /** Links are kept by issuer, so one allowed operator must not put its keys to another's name. */
  private static void requireOwnIssuer(Gateway gateway, URI namerOfKeys) throws OperatorFault {
    String host = URI.create(gateway.issuer()).getAuthority();
    if (Stream.of(namerOfKeys, gateway.keysUrl())
        .map(URI::getAuthority)
        .noneMatch(host::equalsIgnoreCase)) {
      throw new OperatorFault(
          Trouble.UNSUPPORTED_OPERATOR,
          "neither its metadata nor its keys are on its issuer's host");
    }
  }

  private static Optional<String> metadataAddress(Map<String, String> links) {
    return Optional.ofNullable(links.get(METADATA_LINK))
        .or(
            () ->
                Optional.ofNullable(links.get("issuer"))
                    .map(issuer -> issuer.replaceFirst("/*$", "/.well-known/" + METADATA_LINK)));
  }
}

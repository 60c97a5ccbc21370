package org.latchkey.mc.internal.profile;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.latchkey.mc.Trouble;
import org.latchkey.mc.internal.wire.Credentials;
import org.latchkey.mc.internal.wire.Hosts;
import org.latchkey.mc.internal.wire.Members;
import org.latchkey.mc.internal.wire.OperatorFault;

/**
 * An operator's Mobile Connect gateway. All its addresses are on allowed hosts.
 *
 * @param userInfoUrl also answers about account takeover
 * @param hints the forms of {@code login_hint} that it takes
 */
public record Gateway(
    String issuer,
    Credentials credentials,
    Version version,
    Set<String> hints,
    URI authorizationUrl,
    URI tokenUrl,
    URI keysUrl,
    @Nullable URI userInfoUrl,
    @Nullable URI premiumInfoUrl) {
  static final String PLAIN_NUMBER = "MSISDN";
  static final String ENCRYPTED_NUMBER = "ENCR_MSISDN";

  /**
   * @param metadata an empty object if the operator has none
   * @param links what discovery said; the metadata overrides it
   */
  static Gateway of(JsonNode metadata, Map<String, String> links, Credentials client, Hosts hosts)
      throws OperatorFault {
    Sources sources = new Sources(metadata, links, hosts);
    URI keys = sources.optional("jwks_uri", "jwks");
    Optional<String> issuer = sources.text("issuer", "issuer");
    if (keys == null || issuer.isEmpty()) {
      throw new OperatorFault(
          Trouble.UNSUPPORTED_OPERATOR, "no issuer or no keys, so no token could be verified");
    }
    // Links are kept by issuer, so a gateway must not be able to claim any that it likes.
    hosts.allow(issuer.get());
    return new Gateway(
        issuer.get(),
        client,
        Version.offeredBy(metadata),
        hints(metadata),
        sources.required("authorization_endpoint", "authorization"),
        sources.required("token_endpoint", "token"),
        keys,
        sources.optional("userinfo_endpoint", "userinfo"),
        sources.optional("premiuminfo_endpoint", "premiuminfo"));
  }

  private static Set<String> hints(JsonNode metadata) {
    List<String> listed = Members.texts(metadata, "login_hint_methods_supported");
    if (listed.isEmpty()) {
      return Set.of(PLAIN_NUMBER, ENCRYPTED_NUMBER);
    }
    return listed.stream()
        .map(form -> form.equals("ENCRYPTED_MSISDN") ? ENCRYPTED_NUMBER : form)
        .collect(Collectors.toUnmodifiableSet());
  }

  private record Sources(JsonNode metadata, Map<String, String> links, Hosts hosts) {
    Optional<String> text(String member, String rel) {
      return Members.optionalText(metadata, member).or(() -> Optional.ofNullable(links.get(rel)));
    }

    @Nullable URI optional(String member, String rel) throws OperatorFault {
      return text(member, rel).isPresent() ? required(member, rel) : null;
    }

    URI required(String member, String rel) throws OperatorFault {
      return hosts.allow(
          text(member, rel).orElseThrow(() -> OperatorFault.badReply("there is no " + member)));
    }
  }
}

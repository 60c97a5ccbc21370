package org.latchkey.login.signals;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.AuthenticatedClientSessionModel;
import org.keycloak.models.ClientModel;
import org.keycloak.models.ClientSessionContext;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.ProtocolMapperContainerModel;
import org.keycloak.models.ProtocolMapperModel;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserSessionModel;
import org.keycloak.protocol.ProtocolMapper;
import org.keycloak.protocol.ProtocolMapperConfigException;
import org.keycloak.protocol.oidc.mappers.OIDCIDTokenMapper;
import org.keycloak.protocol.oidc.token.TokenPostProcessorContext;
import org.keycloak.provider.ProviderConfigProperty;
import org.keycloak.representations.IDToken;
import org.latchkey.login.Digests;
import org.latchkey.login.SimpleMapper;
import org.latchkey.login.devices.DeviceLogIns;
import org.latchkey.login.http.Outbound;
import org.latchkey.login.store.Tables;
import org.latchkey.login.tokens.TokenWatcher;

/** Makes a client a receiver of security events about the users who have logged in to it. */
@AutoService(ProtocolMapper.class)
public final class ReceiverMapper extends SimpleMapper implements OIDCIDTokenMapper, TokenWatcher {
  /** Names the log-in's device as this client's events will. */
  public static final String DEVICE_CLAIM = "latchkey_device";

  private static final String ID = "latchkey-security-events-mapper";
  private static final String ENDPOINT = "endpoint";

  public ReceiverMapper() {
    super(
        ID,
        "Latchkey security events",
        "Pushes a signed event to this client when a device of one of its users is locked out, and"
            + " adds the claim "
            + DEVICE_CLAIM
            + " to its ID tokens.");
  }

  static Optional<String> endpointOf(@Nullable ClientModel client) {
    return Stream.ofNullable(client)
        .flatMap(ClientModel::getProtocolMappersStream)
        .filter(mapper -> ID.equals(mapper.getProtocolMapper()))
        .map(mapper -> mapper.getConfig().getOrDefault(ENDPOINT, ""))
        .filter(Outbound::isSafe)
        .findFirst();
  }

  /** Differs for each client, so that it links no two of them. */
  static String deviceName(String clientId, String deviceId) {
    return Digests.sha256Hex(clientId + "\n" + deviceId);
  }

  @Override
  public List<ProviderConfigProperty> getConfigProperties() {
    return List.of(
        new ProviderConfigProperty(
            ENDPOINT,
            "Push endpoint",
            "Where events go. For a Latchkey realm: REALM/latchkey-signals/ALIAS, with the alias"
                + " of this realm among its identity providers.",
            ProviderConfigProperty.STRING_TYPE,
            null));
  }

  @Override
  public void validateConfig(
      KeycloakSession session,
      RealmModel realm,
      ProtocolMapperContainerModel container,
      ProtocolMapperModel mapper)
      throws ProtocolMapperConfigException {
    if (!(container instanceof ClientModel)) {
      throw new ProtocolMapperConfigException(
          "This mapper belongs on a client, not on a client scope.");
    }
    if (mapper.getConfig() == null || !Outbound.isSafe(mapper.getConfig().get(ENDPOINT))) {
      throw new ProtocolMapperConfigException("The push endpoint must be an HTTPS address.");
    }
  }

  @Override
  public IDToken transformIDToken(
      IDToken token,
      ProtocolMapperModel mapper,
      KeycloakSession session,
      UserSessionModel userSession,
      ClientSessionContext context) {
    String clientId = context.getClientSession().getClient().getId();
    DeviceLogIns.latest(userSession)
        .ifPresent(device -> token.setOtherClaims(DEVICE_CLAIM, deviceName(clientId, device)));
    return token;
  }

  /** Only the finished token shows by which subject the client knows the user. */
  @Override
  public void beforeRelease(
      KeycloakSession session, ProtocolMapperModel mapper, TokenPostProcessorContext tokens) {
    if (tokens.accessToken() == null || tokens.accessToken().getSubject() == null) {
      return;
    }
    AuthenticatedClientSessionModel logIn = tokens.clientSessionCtx().getClientSession();
    SubscriberEntity row = new SubscriberEntity();
    row.realmId = logIn.getRealm().getId();
    row.userId = logIn.getUserSession().getUser().getId();
    row.clientId = logIn.getClient().getId();
    row.subject = tokens.accessToken().getSubject();
    row.id = Digests.sha256Hex(row.userId + "\n" + row.clientId);
    Tables.of(session).merge(row);
  }
}

package org.latchkey.login.factors;

import com.google.auto.service.AutoService;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.keycloak.models.ClientSessionContext;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.ProtocolMapperModel;
import org.keycloak.models.UserSessionModel;
import org.keycloak.protocol.ProtocolMapper;
import org.keycloak.protocol.oidc.mappers.OIDCAccessTokenMapper;
import org.keycloak.protocol.oidc.mappers.OIDCIDTokenMapper;
import org.keycloak.representations.AccessToken;
import org.keycloak.representations.IDToken;
import org.latchkey.login.SimpleMapper;

/**
 * The {@code amr} claim (RFC 8176). Keycloak's own mapper gives one fixed value per step; here the
 * values depend on the proof, such as whether the key was attested to be in hardware.
 */
@AutoService(ProtocolMapper.class)
public final class AmrMapper extends SimpleMapper
    implements OIDCIDTokenMapper, OIDCAccessTokenMapper {
  private static final String CLAIM = "amr";

  public AmrMapper() {
    super(
        "latchkey-amr-mapper",
        "Latchkey authentication methods",
        "Adds to the amr claim of ID and access tokens how the user's device or passkey proved"
            + " the log-in.");
  }

  /** After Keycloak's own amr mapper, whose values are kept. */
  @Override
  public int getPriority() {
    return 100;
  }

  @Override
  public IDToken transformIDToken(
      IDToken token,
      ProtocolMapperModel model,
      KeycloakSession session,
      UserSessionModel userSession,
      ClientSessionContext context) {
    return withMethods(token, userSession);
  }

  @Override
  public AccessToken transformAccessToken(
      AccessToken token,
      ProtocolMapperModel model,
      KeycloakSession session,
      UserSessionModel userSession,
      ClientSessionContext context) {
    return withMethods(token, userSession);
  }

  private static <T extends IDToken> T withMethods(T token, UserSessionModel userSession) {
    Set<Object> methods = new LinkedHashSet<>();
    Factors.of(userSession).forEach(factor -> methods.addAll(factor.methods()));
    if (!methods.isEmpty()) {
      if (token.getOtherClaims().get(CLAIM) instanceof Collection<?> others) {
        methods.addAll(others);
      }
      token.setOtherClaims(CLAIM, List.copyOf(methods));
    }
    return token;
  }
}

package org.latchkey.pabac.verifier.demand;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import org.keycloak.models.ClientSessionContext;
import org.keycloak.models.ProtocolMapperModel;
import org.keycloak.protocol.ProtocolMapper;
import org.keycloak.provider.ProviderConfigProperty;
import org.keycloak.representations.IDToken;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.latchkey.login.tokens.EveryTokenMapper;

/** Marks the scope by which a service asks to recognise an anonymous user. */
@AutoService(ProtocolMapper.class)
public final class RecognitionMapper extends EveryTokenMapper {
  static final String ID = "latchkey-recognition-mapper";

  /** A user can take the scope out of the request, and the subject alone would not show it. */
  static final String CLAIM = "pseudonym";

  private static final String NOTE = "latchkey.recognised";
  private static final String U_PROVE_CLIENTS = "uProveClients";

  public RecognitionMapper() {
    super(
        ID,
        "Latchkey returning visitor",
        "Makes an anonymous log-in give the service the same subject each time, which no other"
            + " service shares.");
  }

  /** Notes that the subject of this log-in is the holder's pseudonym. */
  public static void record(AuthenticationSessionModel tab) {
    tab.setClientNote(NOTE, "true");
  }

  @Override
  protected void addClaim(IDToken token, ProtocolMapperModel mapper, ClientSessionContext context) {
    if (context.getClientSession().getNote(NOTE) != null) {
      token.setOtherClaims(CLAIM, true);
    }
  }

  static Demand.Stack stackOf(ProtocolMapperModel mapper, String clientId) {
    String listed = mapper.getConfig() == null ? null : mapper.getConfig().get(U_PROVE_CLIENTS);
    return listed != null
            && Arrays.stream(listed.split(",")).map(String::strip).anyMatch(clientId::equals)
        ? Demand.Stack.U_PROVE
        : Demand.Stack.IDEMIX;
  }

  @Override
  public List<ProviderConfigProperty> getConfigProperties() {
    return List.of(
        new ProviderConfigProperty(
            U_PROVE_CLIENTS,
            "U-Prove clients",
            "Client ids, separated by commas. All others use Idemix. The stacks give different"
                + " subjects, so moving a client makes it forget its users.",
            ProviderConfigProperty.STRING_TYPE,
            null));
  }
}

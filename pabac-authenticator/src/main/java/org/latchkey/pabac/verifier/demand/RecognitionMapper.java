package org.latchkey.pabac.verifier.demand;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import org.keycloak.models.ProtocolMapperModel;
import org.keycloak.protocol.ProtocolMapper;
import org.keycloak.provider.ProviderConfigProperty;
import org.latchkey.login.SimpleMapper;

/** Marks the scope by which a service asks to recognise an anonymous user. It maps no claim. */
@AutoService(ProtocolMapper.class)
public final class RecognitionMapper extends SimpleMapper {
  static final String ID = "latchkey-recognition-mapper";

  private static final String U_PROVE_CLIENTS = "uProveClients";

  public RecognitionMapper() {
    super(
        ID,
        "Latchkey returning visitor",
        "Makes an anonymous log-in give the service the same subject each time, which no other"
            + " service shares.");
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

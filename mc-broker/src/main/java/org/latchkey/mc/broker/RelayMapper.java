package org.latchkey.mc.broker;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.Map;
import org.keycloak.OAuth2Constants;
import org.keycloak.models.ClientSessionContext;
import org.keycloak.models.ProtocolMapperModel;
import org.keycloak.protocol.ProtocolMapper;
import org.keycloak.representations.IDToken;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.keycloak.utils.StringUtil;
import org.latchkey.login.consent.ServiceRequest;
import org.latchkey.login.factors.Factor;
import org.latchkey.login.providers.Visit;
import org.latchkey.login.tokens.FactorMapper;

/** Tells a service what the operator has confirmed, or gives it no token. */
@AutoService(ProtocolMapper.class)
public final class RelayMapper extends FactorMapper {
  private static final String ID = "latchkey-mobile-connect-mapper";
  private static final String CHANGED_AT = "latchkey.sim.v1.changedAt";
  private static final String SHARED_NUMBER = "latchkey.sim.v1.sharedNumber";

  public RelayMapper() {
    super(
        ID,
        "Latchkey Mobile Connect",
        "Adds phone_number_verified and sim_changed_at after a recent proof of the user's SIM, and"
            + " refuses the token without one. With the scope phone and the user's consent, adds"
            + " the number.",
        SimSource.FACTORS,
        Duration.ofHours(1));
  }

  /** Whether this log-in would give the service the number. {@link PhonePage} then says so. */
  static boolean wouldShareNumber(Visit visit) {
    ServiceRequest request = new ServiceRequest(visit.session(), visit.tab());
    return request.hasScope(OAuth2Constants.SCOPE_PHONE)
        && request.mappersByScope(ID).stream().anyMatch(mappers -> !mappers.isEmpty());
  }

  /** Goes with the factor into the service's own session. An empty note replaces an older one. */
  static void note(Visit visit, SimReport report) {
    AuthenticationSessionModel tab = visit.tab();
    long changedAt = report.status().simChange().latest().getEpochSecond();
    tab.setClientNote(CHANGED_AT, Long.toString(changedAt));
    tab.setClientNote(SHARED_NUMBER, wouldShareNumber(visit) ? report.number().e164() : "");
  }

  /** After the mappers of the scope {@code phone}, whose attributes no operator has confirmed. */
  @Override
  public int getPriority() {
    return 100;
  }

  @Override
  protected Map<String, Object> claims(Factor proof, ClientSessionContext context) {
    String changedAt = context.getClientSession().getNote(CHANGED_AT);
    return Map.of(IDToken.PHONE_NUMBER_VERIFIED, true, "sim_changed_at", Long.valueOf(changedAt));
  }

  /** No other number may stand beside {@code phone_number_verified}. */
  @Override
  protected void addClaim(IDToken token, ProtocolMapperModel mapper, ClientSessionContext context) {
    super.addClaim(token, mapper, context);
    String number = context.getClientSession().getNote(SHARED_NUMBER);
    token.getOtherClaims().remove(IDToken.PHONE_NUMBER);
    if (StringUtil.isNotBlank(number)
        && context
            .getClientScopesStream()
            .anyMatch(scope -> OAuth2Constants.SCOPE_PHONE.equals(scope.getName()))) {
      token.setOtherClaims(IDToken.PHONE_NUMBER, number);
    }
  }
}

package org.latchkey.baa;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.keycloak.models.ClientSessionContext;
import org.keycloak.protocol.ProtocolMapper;
import org.latchkey.login.factors.Factor;
import org.latchkey.login.tokens.FactorMapper;

/** The claim of the scope {@code behaviour}, at an authority and at a realm that asks one. */
@AutoService(ProtocolMapper.class)
public final class BehaviourMapper extends FactorMapper {
  public static final String CLAIM = "behaviour_verified";

  public BehaviourMapper() {
    super(
        "latchkey-behaviour-mapper",
        "Latchkey behaviour",
        "Adds " + CLAIM + " after a recent behaviour check, and refuses the token without one.",
        Set.of(Factor.BEHAVIOUR),
        Duration.ofMinutes(15));
  }

  /** RFC 8176 has no value for behaviour; risk-based authentication is the nearest. */
  public static Factor match(Instant at) {
    return new Factor(Factor.BEHAVIOUR, List.of("rba"), at);
  }

  @Override
  protected Map<String, Object> claims(Factor proof, ClientSessionContext context) {
    return Map.of(CLAIM, true);
  }
}

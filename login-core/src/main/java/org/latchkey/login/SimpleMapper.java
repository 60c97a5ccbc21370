package org.latchkey.login;

import java.util.List;
import org.keycloak.protocol.oidc.mappers.AbstractOIDCProtocolMapper;
import org.keycloak.provider.ProviderConfigProperty;

/** Describes an OpenID Connect mapper to the admin console. */
public abstract class SimpleMapper extends AbstractOIDCProtocolMapper {
  private final String id;
  private final String label;
  private final String help;

  protected SimpleMapper(String id, String label, String help) {
    this.id = id;
    this.label = label;
    this.help = help;
  }

  @Override
  public final String getId() {
    return id;
  }

  @Override
  public final String getDisplayType() {
    return label;
  }

  @Override
  public final String getHelpText() {
    return help;
  }

  @Override
  public final String getDisplayCategory() {
    return TOKEN_MAPPER_CATEGORY;
  }

  @Override
  public List<ProviderConfigProperty> getConfigProperties() {
    return List.of();
  }
}

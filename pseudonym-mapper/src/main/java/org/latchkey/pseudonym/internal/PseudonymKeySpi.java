package org.latchkey.pseudonym.internal;

import com.google.auto.service.AutoService;
import org.keycloak.provider.Spi;

/**
 * Makes the pseudonym key a kind of component of its own. Among the realm's key providers it would
 * sooner or later be rotated with them, and every service would lose its users.
 */
@AutoService(Spi.class)
public final class PseudonymKeySpi implements Spi {
  @Override
  public String getName() {
    return PseudonymKeyFactory.ID;
  }

  @Override
  public Class<PseudonymKey> getProviderClass() {
    return PseudonymKey.class;
  }

  @Override
  public Class<PseudonymKeyFactory> getProviderFactoryClass() {
    return PseudonymKeyFactory.class;
  }

  @Override
  public boolean isInternal() {
    return false;
  }
}

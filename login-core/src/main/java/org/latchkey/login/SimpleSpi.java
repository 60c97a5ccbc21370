package org.latchkey.login;

import org.keycloak.provider.Provider;
import org.keycloak.provider.ProviderFactory;
import org.keycloak.provider.Spi;

/** A place where Latchkey's extensions meet without depending on each other. */
public abstract class SimpleSpi<T extends Provider> implements Spi {
  private final String name;
  private final Class<T> provider;
  private final Class<? extends ProviderFactory<T>> factory;

  protected SimpleSpi(String name, Class<T> provider, Class<? extends ProviderFactory<T>> factory) {
    this.name = name;
    this.provider = provider;
    this.factory = factory;
  }

  /** Keycloak would warn at each start of every provider of an internal SPI. */
  @Override
  public final boolean isInternal() {
    return false;
  }

  @Override
  public final String getName() {
    return name;
  }

  @Override
  public final Class<T> getProviderClass() {
    return provider;
  }

  @Override
  public final Class<? extends ProviderFactory<T>> getProviderFactoryClass() {
    return factory;
  }
}

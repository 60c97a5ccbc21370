package org.latchkey.login.handoff;

import com.google.auto.service.AutoService;
import org.keycloak.provider.Spi;
import org.latchkey.login.SimpleSpi;

/** Lets extensions plug their kinds of hand-off into the wallet's routes. */
@AutoService(Spi.class)
public final class HandOffSpi extends SimpleSpi<HandOffHandler> {
  public HandOffSpi() {
    super("latchkey-hand-off", HandOffHandler.class, HandOffHandler.Factory.class);
  }
}

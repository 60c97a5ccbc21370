package org.latchkey.login.calls;

import com.google.auto.service.AutoService;
import org.keycloak.provider.Spi;
import org.latchkey.login.SimpleSpi;

/** Lets extensions offer calls to wallets. */
@AutoService(Spi.class)
public final class WalletCallSpi extends SimpleSpi<WalletCall> {
  public WalletCallSpi() {
    super("latchkey-wallet-call", WalletCall.class, WalletCall.class);
  }
}

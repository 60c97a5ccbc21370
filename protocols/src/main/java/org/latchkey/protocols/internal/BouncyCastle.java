package org.latchkey.protocols.internal;

import java.security.Provider;
import org.bouncycastle.jce.provider.BouncyCastleProvider;

/** A provider of our own, so that nothing depends on which ones the host has registered. */
public final class BouncyCastle {
  /** Slow to create, so touch it only for what the JDK cannot do. */
  public static final Provider PROVIDER = new BouncyCastleProvider();

  private BouncyCastle() {}
}

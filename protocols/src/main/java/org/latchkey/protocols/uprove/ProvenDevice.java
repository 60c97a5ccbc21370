package org.latchkey.protocols.uprove;

import org.bouncycastle.math.ec.ECPoint;
import org.latchkey.protocols.Bytes;

/** A device key that its wallet has just proved. Only {@link Issuer#checkDevice} makes one. */
public final class ProvenDevice {
  final ECPoint hd;

  ProvenDevice(ECPoint hd) {
    this.hd = hd;
  }

  /**
   * 32 bytes that name the key, under any key of the issuer. Store them with the account and refuse
   * any others, and the account has one pseudonym at each service. They reveal no pseudonym.
   */
  public Bytes pin() {
    return DeviceKey.SUITE.hash().point(hd).toDigest();
  }
}

package org.latchkey.protocols.uprove;

import java.math.BigInteger;
import org.bouncycastle.math.ec.ECPoint;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * A device's public key, with a Schnorr proof that the wallet knows it as a multiple of {@code gd}.
 * Without the proof, a wallet could hide a multiple of another generator in the key, and so shift
 * any attribute of its tokens, or their expiry.
 */
public final class DeviceProof {
  private static final Bytes LABEL = Bytes.utf8("Latchkey U-Prove device proof 1");

  final ECPoint hd;
  private final BigInteger e;
  private final BigInteger z;

  DeviceProof(ECPoint hd, BigInteger e, BigInteger z) {
    this.hd = hd;
    this.e = e;
    this.z = z;
  }

  static BigInteger challenge(IssuerParameters key, ECPoint hd, ECPoint commitment, Bytes nonce) {
    return DeviceKey.SUITE
        .hash()
        .bytes(LABEL)
        .bytes(key.digest(true))
        .point(hd)
        .point(commitment)
        .bytes(Limits.requireNonce(nonce))
        .toScalar();
  }

  boolean holds(IssuerParameters key, Bytes nonce) {
    ECPoint commitment = DeviceKey.gd().multiply(z).add(hd.multiply(e));
    return key.suite.equals(DeviceKey.SUITE) && e.equals(challenge(key, hd, commitment, nonce));
  }

  public String toJson() {
    return Json.newObject()
        .put("hd", Wire.encode(hd))
        .put("e", Wire.encode(e))
        .put("z", Wire.encode(z))
        .toString();
  }

  public static DeviceProof fromJson(String text) throws FormatException {
    Json json = Wire.parse("device proof", text);
    return new DeviceProof(
        Wire.point(json.get("hd"), DeviceKey.SUITE),
        Wire.scalar(json.get("e"), DeviceKey.SUITE),
        Wire.scalar(json.get("z"), DeviceKey.SUITE));
  }
}

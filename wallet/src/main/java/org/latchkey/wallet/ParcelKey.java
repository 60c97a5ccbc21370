package org.latchkey.wallet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Optional;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.latchkey.protocols.Bytes;

/** Seals a secret for one new device. The realm carries the parcel, and the link this key. */
record ParcelKey(Bytes bytes) {
  private static final byte OWN = 1;
  private static final byte FOREIGN = 2;
  private static final int LENGTH = 32;
  private static final int NONCE_BYTES = 12;
  private static final int TAG_BYTES = 16;
  private static final int HEADER_BYTES = 1 + NONCE_BYTES;
  private static final int PARCEL_BYTES = HEADER_BYTES + WalletSecret.LENGTH + TAG_BYTES;

  ParcelKey {
    if (bytes.length() != LENGTH) {
      throw new IllegalArgumentException("A parcel's key has " + LENGTH + " bytes");
    }
  }

  static ParcelKey generate() {
    return new ParcelKey(Bytes.random(LENGTH));
  }

  String seal(Parcel content, Realm realm) {
    ByteBuffer parcel = ByteBuffer.allocate(PARCEL_BYTES);
    parcel.put(content.foreign() ? FOREIGN : OWN).put(Bytes.random(NONCE_BYTES).toArray());
    try {
      Cipher cipher = cipher(Cipher.ENCRYPT_MODE, parcel.array(), realm);
      parcel.put(cipher.doFinal(content.secret().bytes().toArray()));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("AES-GCM is not available", e);
    }
    return Bytes.copyOf(parcel.array()).toBase64Url();
  }

  /** Empty unless this key sealed that very parcel, for that realm. */
  Optional<Parcel> open(String text, Realm realm) {
    try {
      byte[] parcel = Bytes.fromBase64Url(text).toArray();
      if (parcel.length != PARCEL_BYTES || (parcel[0] != OWN && parcel[0] != FOREIGN)) {
        return Optional.empty();
      }
      byte[] secret =
          cipher(Cipher.DECRYPT_MODE, parcel, realm)
              .doFinal(parcel, HEADER_BYTES, PARCEL_BYTES - HEADER_BYTES);
      return Optional.of(new Parcel(new WalletSecret(Bytes.copyOf(secret)), parcel[0] == FOREIGN));
    } catch (IllegalArgumentException | AEADBadTagException e) {
      return Optional.empty();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("AES-GCM is not available", e);
    }
  }

  private Cipher cipher(int mode, byte[] parcel, Realm realm) throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(
        mode,
        new SecretKeySpec(bytes.toArray(), "AES"),
        new GCMParameterSpec(8 * TAG_BYTES, parcel, 1, NONCE_BYTES));
    cipher.updateAAD(("Latchkey parcel " + parcel[0] + " " + realm.url()).getBytes(UTF_8));
    return cipher;
  }

  @Override
  public String toString() {
    return "ParcelKey";
  }
}

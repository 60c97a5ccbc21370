package org.latchkey.wallet;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.Arrays;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;
import org.latchkey.wallet.WalletException.Reason;

/** The wallet file's format, laid out in docs/wallet.md. An instance holds one derived key. */
final class Seal {
  static final int MAX_FILE_BYTES = 16 << 20;

  private static final byte[] MAGIC = "LATCHKEY".getBytes(US_ASCII);
  private static final int VERSION = 1;
  private static final int MIN_PIN_CHARACTERS = 4;
  private static final int SALT_BYTES = 16;
  private static final int HEADER_BYTES = MAGIC.length + 4 * Integer.BYTES + SALT_BYTES;
  private static final int NONCE_BYTES = 12;
  private static final int TAG_BYTES = 16;
  private static final int KEY_BYTES = 32;
  private static final int CHECKSUM_BYTES = 32;
  private static final int OVERHEAD = HEADER_BYTES + NONCE_BYTES + TAG_BYTES + CHECKSUM_BYTES;
  private static final SecureRandom RANDOM = new SecureRandom();

  /** Argon2id's parameters. */
  record Cost(int memoryKib, int passes, int lanes) {
    /** RFC 9106's choice where memory is limited. */
    static final Cost DEFAULT = new Cost(64 << 10, 3, 4);

    /** They are used before anything is authenticated, so a file must not ask for the earth. */
    boolean isBounded() {
      return lanes >= 1
          && lanes <= 16
          && passes >= 1
          && passes <= 10
          && memoryKib >= 8 * lanes
          && memoryKib <= 256 << 10;
    }
  }

  private final byte[] header;
  private final SecretKey key;

  private Seal(byte[] header, char[] pin) {
    this.header = header;
    Cost cost = costIn(header);
    var argon2 = new Argon2BytesGenerator();
    argon2.init(
        new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
            .withVersion(Argon2Parameters.ARGON2_VERSION_13)
            .withMemoryAsKB(cost.memoryKib())
            .withIterations(cost.passes())
            .withParallelism(cost.lanes())
            .withSalt(Arrays.copyOfRange(header, HEADER_BYTES - SALT_BYTES, HEADER_BYTES))
            .build());
    byte[] derived = new byte[KEY_BYTES];
    argon2.generateBytes(normalised(pin).getBytes(UTF_8), derived);
    this.key = new SecretKeySpec(derived, "AES");
  }

  static Seal create(char[] pin, Cost cost) {
    if (normalised(pin).codePoints().count() < MIN_PIN_CHARACTERS) {
      throw new WalletException(
          Reason.WEAK_PIN,
          "A new wallet's PIN needs at least " + MIN_PIN_CHARACTERS + " characters.");
    }
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).put(MAGIC).putInt(VERSION);
    header.putInt(cost.memoryKib()).putInt(cost.passes()).putInt(cost.lanes());
    return new Seal(header.put(random(SALT_BYTES)).array(), pin);
  }

  /** The seal that this PIN would give a file that passed {@link #check}. */
  static Seal of(byte[] file, char[] pin) {
    return new Seal(Arrays.copyOf(file, HEADER_BYTES), pin);
  }

  /**
   * Finds damage without the PIN. The checksum is no defence, GCM is: it only lets a failure to
   * decrypt be blamed on the PIN. Every version ends with it, so damage never passes for news.
   */
  static void check(byte[] file, String name) {
    if (file.length > MAX_FILE_BYTES) {
      throw damaged(name, "it is larger than 16 MB");
    }
    if (file.length < OVERHEAD) {
      throw damaged(name, "it is cut short");
    }
    if (!Arrays.equals(file, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
      throw damaged(name, "it does not begin as a wallet does");
    }
    int end = file.length - CHECKSUM_BYTES;
    if (!Arrays.equals(checksum(file), Arrays.copyOfRange(file, end, file.length))) {
      throw damaged(name, "its checksum is wrong");
    }
    WalletState.requireKnownVersion(
        Integer.toUnsignedLong(ByteBuffer.wrap(file).getInt(MAGIC.length)), VERSION);
    if (!costIn(file).isBounded()) {
      throw damaged(name, "its Argon2 parameters are out of bounds");
    }
  }

  /** Whether the file has this seal's salt and cost. */
  boolean fits(byte[] file) {
    return Arrays.equals(file, 0, HEADER_BYTES, header, 0, HEADER_BYTES);
  }

  byte[] close(byte[] state) {
    if (state.length > MAX_FILE_BYTES - OVERHEAD) {
      throw new WalletException(Reason.STORAGE, "The wallet is full: its limit is 16 MB.");
    }
    ByteBuffer file = ByteBuffer.allocate(state.length + OVERHEAD);
    file.put(header).put(random(NONCE_BYTES));
    try {
      file.put(cipher(Cipher.ENCRYPT_MODE, file.array()).doFinal(state));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("AES-GCM is not available", e);
    }
    return file.put(checksum(file.array())).array();
  }

  byte[] open(byte[] file) {
    int start = HEADER_BYTES + NONCE_BYTES;
    try {
      return cipher(Cipher.DECRYPT_MODE, file)
          .doFinal(file, start, file.length - start - CHECKSUM_BYTES);
    } catch (AEADBadTagException e) {
      throw new WalletException(Reason.WRONG_PIN, "The PIN is wrong. The wallet is unchanged.", e);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("AES-GCM is not available", e);
    }
  }

  private Cipher cipher(int mode, byte[] file) throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(mode, key, new GCMParameterSpec(8 * TAG_BYTES, file, HEADER_BYTES, NONCE_BYTES));
    cipher.updateAAD(file, 0, HEADER_BYTES);
    return cipher;
  }

  private static Cost costIn(byte[] header) {
    ByteBuffer numbers = ByteBuffer.wrap(header).position(MAGIC.length + Integer.BYTES);
    return new Cost(numbers.getInt(), numbers.getInt(), numbers.getInt());
  }

  private static byte[] checksum(byte[] file) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update(file, 0, file.length - CHECKSUM_BYTES);
      return digest.digest();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("SHA-256 is not available", e);
    }
  }

  /** Keyboards differ in how they compose an accented letter. */
  private static String normalised(char[] pin) {
    return Normalizer.normalize(CharBuffer.wrap(pin), Normalizer.Form.NFC);
  }

  private static byte[] random(int length) {
    byte[] bytes = new byte[length];
    RANDOM.nextBytes(bytes);
    return bytes;
  }

  private static WalletException damaged(String name, String fault) {
    return new WalletException(
        Reason.DAMAGED, "The wallet " + name + " is damaged: " + fault + ". It was left as it is.");
  }
}

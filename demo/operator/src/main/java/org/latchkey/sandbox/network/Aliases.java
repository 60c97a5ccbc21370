package org.latchkey.sandbox.network;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.latchkey.sandbox.http.Refusal;

/** The names that stand for a number at one operator: the encrypted MSISDN, and the PCR. */
public final class Aliases {
  private static final int KEY_BYTES = 32;
  private static final int NONCE_BYTES = 12;
  private static final int TAG_BITS = 128;
  private static final HexFormat HEX = HexFormat.of();

  private final Gateway gateway;
  private final Records<PhoneNumber> numbersByPcr;

  Aliases(Gateway gateway) {
    this.gateway = gateway;
    numbersByPcr = gateway.records("pcr", PhoneNumber.class);
  }

  /** Discovery's {@code subscriber_id}, which is another at every call. */
  public String encrypt(PhoneNumber number) {
    byte[] nonce = Secrets.bytes(NONCE_BYTES);
    try {
      byte[] sealed = cipher(Cipher.ENCRYPT_MODE, nonce).doFinal(number.msisdn().getBytes(UTF_8));
      return HEX.formatHex(nonce) + HEX.formatHex(sealed);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java platform has AES-GCM", e);
    }
  }

  public Optional<PhoneNumber> decrypt(String subscriberId) throws Refusal {
    try {
      byte[] bytes = HEX.parseHex(subscriberId);
      Refusal.require(bytes.length > NONCE_BYTES + TAG_BITS / 8, "The encrypted MSISDN is cut.");
      byte[] msisdn =
          cipher(Cipher.DECRYPT_MODE, Arrays.copyOf(bytes, NONCE_BYTES))
              .doFinal(bytes, NONCE_BYTES, bytes.length - NONCE_BYTES);
      return PhoneNumber.ofMsisdn(new String(msisdn, UTF_8));
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw Refusal.invalid("This MSISDN was not encrypted for this operator.");
    }
  }

  /** The subscriber's pseudonym for one application. */
  public String issuePcr(Subscriber subscriber, String application) {
    String pcr = pcr(subscriber, application);
    numbersByPcr.keep(pcr, subscriber.number);
    return pcr;
  }

  /** Empty for another application's PCR, and for one of the number's earlier holder. */
  public Optional<Subscriber> withPcr(String pcr, String application) {
    return numbersByPcr
        .get(pcr)
        .flatMap(gateway::subscriber)
        .filter(subscriber -> pcr(subscriber, application).equals(pcr));
  }

  private String pcr(Subscriber subscriber, String application) {
    String source = String.join(" ", subscriber.subscription, gateway.operator().id(), application);
    var digest = ByteBuffer.wrap(Secrets.sha256(source));
    return new UUID(digest.getLong(), digest.getLong()).toString();
  }

  private Cipher cipher(int mode, byte[] nonce) throws GeneralSecurityException {
    String key =
        gateway
            .records("keys", String.class)
            .getOrKeep("msisdn", () -> HEX.formatHex(Secrets.bytes(KEY_BYTES)));
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(
        mode, new SecretKeySpec(HEX.parseHex(key), "AES"), new GCMParameterSpec(TAG_BITS, nonce));
    return cipher;
  }
}

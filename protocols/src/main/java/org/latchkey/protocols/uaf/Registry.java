package org.latchkey.protocols.uaf;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.regex.Pattern;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * The constants of FIDO's registry. A metadata statement gives them as numbers and bit masks or,
 * from schema 3 on, as names and lists of names.
 */
final class Registry {
  static final Registry ALGORITHMS =
      series(
          0x01,
          "secp256r1_ecdsa_sha256_raw",
          "secp256r1_ecdsa_sha256_der",
          "rsassa_pss_sha256_raw",
          "rsassa_pss_sha256_der",
          "secp256k1_ecdsa_sha256_raw",
          "secp256k1_ecdsa_sha256_der",
          "sm2_sm3_raw",
          "rsa_emsa_pkcs1_sha256_raw",
          "rsa_emsa_pkcs1_sha256_der",
          "rsassa_pss_sha384_raw",
          "rsassa_pss_sha512_raw",
          "rsassa_pkcsv15_sha256_raw",
          "rsassa_pkcsv15_sha384_raw",
          "rsassa_pkcsv15_sha512_raw",
          "rsassa_pkcsv15_sha1_raw",
          "secp384r1_ecdsa_sha384_raw",
          "secp521r1_ecdsa_sha512_raw",
          "ed25519_eddsa_sha512_raw",
          "ed448_eddsa_sha512_raw");
  static final Registry ATTESTATION_TYPES =
      series(0x3E07, "basic_full", "basic_surrogate", "ecdaa", "attca", "none", "anonca");
  static final Registry USER_VERIFICATION =
      flags(
          "presence_internal",
          "fingerprint_internal",
          "passcode_internal",
          "voiceprint_internal",
          "faceprint_internal",
          "location_internal",
          "eyeprint_internal",
          "pattern_internal",
          "handprint_internal",
          "none",
          "all",
          "passcode_external",
          "pattern_external");
  static final Registry KEY_PROTECTION =
      flags("software", "hardware", "tee", "secure_element", "remote_handle");
  static final Registry MATCHER_PROTECTION = flags("software", "tee", "on_chip");
  static final Registry ATTACHMENT_HINTS =
      flags(
          "internal",
          "external",
          "wired",
          "wireless",
          "nfc",
          "bluetooth",
          "network",
          "ready",
          "wifi_direct",
          "smart-card");
  static final Registry DISPLAYS = flags("any", "privileged_software", "tee", "hardware", "remote");

  private static final Pattern NUMBER = Pattern.compile("[1-9]\\d{0,8}|0|0x\\p{XDigit}{1,7}");

  private final Map<String, Long> codes = new LinkedHashMap<>();

  private Registry(String[] names, IntToLongFunction codeAt) {
    for (int i = 0; i < names.length; i++) {
      codes.put(names[i], codeAt.applyAsLong(i));
    }
  }

  private static Registry series(long first, String... names) {
    return new Registry(names, index -> first + index);
  }

  private static Registry flags(String... names) {
    return new Registry(names, index -> 1L << index);
  }

  /** The bit mask of these names. */
  long maskOf(String... names) {
    return union(Arrays.stream(names).map(codes::get).toList());
  }

  /** Reads a constant or a list of them. */
  Set<Long> readAll(Json json) throws FormatException {
    return json.isArray() ? Set.copyOf(json.list(this::read)) : Set.of(read(json));
  }

  long readMask(Json json) throws FormatException {
    return union(readAll(json));
  }

  static long union(Collection<Long> flags) {
    return flags.stream().reduce(0L, (mask, flag) -> mask | flag);
  }

  private long read(Json json) throws FormatException {
    if (!json.isString()) {
      return json.unsigned32();
    }
    String name = json.string().strip().toLowerCase(Locale.ROOT);
    Long code = NUMBER.matcher(name).matches() ? Long.decode(name) : codes.get(name);
    if (code == null) {
      throw json.error("must be a number or one of " + String.join(", ", codes.keySet()));
    }
    return code;
  }
}

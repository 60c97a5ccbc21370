package org.latchkey.protocols.uaf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** Finds the UAF statements in what an admin pasted or saved. */
final class MetadataReader {
  /** Characters: the Metadata Service's whole file, with room to grow. */
  private static final int MAX_LENGTH = 32 * 1024 * 1024;

  private static final Set<String> DISQUALIFYING =
      Set.of(
          "REVOKED",
          "USER_VERIFICATION_BYPASS",
          "ATTESTATION_KEY_COMPROMISE",
          "USER_KEY_REMOTE_COMPROMISE",
          "USER_KEY_PHYSICAL_COMPROMISE");

  /** A JWT, or one run of base64, of a JSON object. */
  private static final Pattern ENCODED =
      Pattern.compile("\\uFEFF?\\s*+(?:e[\\w\\s-]++\\.)?(e[\\w\\s+/=-]++)(?:\\.[\\w\\s-]*+)?");

  private final Map<Aaid, MetadataStatement> statements = new LinkedHashMap<>();
  private int otherFamilies;

  private MetadataReader() {}

  static Map<Aaid, MetadataStatement> read(String text) throws FormatException {
    if (text.length() > MAX_LENGTH) {
      throw new FormatException("metadata is longer than " + MAX_LENGTH + " characters");
    }
    MetadataReader reader = new MetadataReader();
    for (Json document : Json.parsePasted("metadata", decoded(text))) {
      reader.add(document);
    }
    if (reader.statements.isEmpty() && reader.otherFamilies > 0) {
      throw new FormatException("metadata describes only FIDO2 or U2F authenticators, none of UAF");
    }
    return reader.statements;
  }

  /** The Metadata Service serves its list as a JWT, and once served statements in base64. */
  private static String decoded(String text) throws FormatException {
    Matcher encoded = ENCODED.matcher(text);
    if (!encoded.matches()) {
      return text;
    }
    String payload = encoded.group(1).replaceAll("\\s", "").replace('+', '-').replace('/', '_');
    try {
      return new String(Bytes.fromBase64Url(payload).toArray(), UTF_8);
    } catch (IllegalArgumentException e) {
      throw new FormatException("metadata is neither JSON nor whole base64", e);
    }
  }

  private void add(Json json) throws FormatException {
    if (json.isArray() || json.has("entries")) {
      for (Json each : (json.isArray() ? json : json.get("entries")).list(each -> each)) {
        add(each);
      }
      return;
    }
    Json statement = json.has("metadataStatement") ? json.get("metadataStatement") : json;
    if (!isUaf(statement)) {
      otherFamilies++;
      return;
    }
    boolean revoked =
        json.optionalList("statusReports", MetadataReader::disqualifies).contains(true);
    MetadataStatement model = new MetadataStatement(statement, revoked);
    if (statements.put(model.aaid(), model) != null) {
      throw new FormatException("metadata has two statements for " + model.aaid() + "; keep one");
    }
  }

  private static boolean isUaf(Json statement) throws FormatException {
    if (statement.has("aaid")) {
      return true;
    }
    return !statement.has("aaguid")
        && !statement.has("attestationCertificateKeyIdentifiers")
        && statement.optional("protocolFamily", Json::string).orElse("uaf").equalsIgnoreCase("uaf");
  }

  private static boolean disqualifies(Json report) throws FormatException {
    return DISQUALIFYING.contains(report.get("status").string().strip().toUpperCase(Locale.ROOT));
  }
}

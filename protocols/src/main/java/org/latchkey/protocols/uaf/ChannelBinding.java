package org.latchkey.protocols.uaf;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.cert.X509Certificate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * What a client saw of the server's TLS certificate, in base64url; empty for what it does not say.
 * The other kinds of binding need the TLS connection itself, so they are ignored.
 */
record ChannelBinding(String serverEndPoint, String tlsServerCertificate) {
  static final ChannelBinding NONE = new ChannelBinding("", "");

  private static final Pattern LONG_HASH = Pattern.compile("(?i)SHA(224|384|512)with.*");

  static ChannelBinding read(Json json) throws FormatException {
    return new ChannelBinding(
        json.optional("serverEndPoint", Json::string).orElse(""),
        json.optional("tlsServerCertificate", Json::string).orElse(""));
  }

  boolean fits(X509Certificate certificate) {
    try {
      byte[] der = certificate.getEncoded();
      return agrees(tlsServerCertificate, der)
          && agrees(serverEndPoint, endPointHash(certificate).digest(der));
    } catch (GeneralSecurityException e) {
      throw new IllegalArgumentException("The server's TLS certificate cannot be hashed", e);
    }
  }

  // RFC 5929: the hash of the certificate's own signature, with SHA-256 in place of weaker ones.
  private static MessageDigest endPointHash(X509Certificate certificate)
      throws GeneralSecurityException {
    Matcher name = LONG_HASH.matcher(certificate.getSigAlgName());
    return MessageDigest.getInstance(name.matches() ? "SHA-" + name.group(1) : "SHA-256");
  }

  private static boolean agrees(String reported, byte[] actual) {
    return reported.isEmpty()
        || reported.replace("=", "").equals(Bytes.copyOf(actual).toBase64Url());
  }
}

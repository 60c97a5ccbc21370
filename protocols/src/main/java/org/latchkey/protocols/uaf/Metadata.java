package org.latchkey.protocols.uaf;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.latchkey.protocols.FormatException;

/** The metadata statements that a server trusts, by AAID. Parsing is slow, so keep the result. */
public final class Metadata {
  /** The model of Latchkey's wallets: a P-256 software key behind a passcode, which shows text. */
  public static final Aaid WALLET_AAID = new Aaid("4C4B#0001");

  private static final String WALLET_STATEMENT =
      """
      {
        "aaid": "4C4B#0001",
        "description": "Latchkey wallet",
        "authenticationAlgorithms": ["secp256r1_ecdsa_sha256_raw"],
        "attestationTypes": ["basic_surrogate"],
        "attestationRootCertificates": [],
        "userVerificationDetails": [[{"userVerificationMethod": "passcode_internal"}]],
        "keyProtection": ["software"],
        "matcherProtection": ["software"],
        "attachmentHint": ["internal"],
        "tcDisplay": ["any"],
        "tcDisplayContentType": "text/plain"
      }
      """;
  private static final Metadata BUILT_IN = parseBuiltIn();

  private final Map<Aaid, MetadataStatement> statements;

  private Metadata(Map<Aaid, MetadataStatement> statements) {
    this.statements = Collections.unmodifiableMap(statements);
  }

  private static Metadata parseBuiltIn() {
    try {
      return parse(WALLET_STATEMENT);
    } catch (FormatException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The statement of {@link #WALLET_AAID} alone. */
  public static Metadata builtIn() {
    return BUILT_IN;
  }

  /**
   * Reads statements in the numeric form or in schema 3: none, one, several in a row or in an
   * array, or the Metadata Service's list with its status reports. FIDO2 and U2F entries are
   * skipped. The list may still be inside its JWT, whose signature is not checked: whoever supplies
   * the text vouches for it.
   *
   * @throws FormatException naming the statement and member at fault
   */
  public static Metadata parse(String text) throws FormatException {
    return new Metadata(MetadataReader.read(text));
  }

  /**
   * These statements and the other's, which win where both have an AAID, unless ours is revoked.
   */
  public Metadata and(Metadata other) {
    Map<Aaid, MetadataStatement> both = new LinkedHashMap<>(statements);
    other.statements.forEach(
        (aaid, model) ->
            both.merge(aaid, model, (ours, theirs) -> ours.isRevoked() ? ours : theirs));
    return new Metadata(both);
  }

  public Optional<MetadataStatement> find(Aaid aaid) {
    return Optional.ofNullable(statements.get(aaid));
  }

  public Collection<MetadataStatement> statements() {
    return statements.values();
  }

  /** Whether the model is known and can confirm a text. */
  public boolean canDisplayText(Aaid aaid) {
    return find(aaid).filter(MetadataStatement::canDisplayText).isPresent();
  }
}

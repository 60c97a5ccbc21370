package org.latchkey.tests.bench.proofs;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.uprove.Audience;
import org.latchkey.protocols.uprove.DeviceKey;
import org.latchkey.protocols.uprove.HeldToken;
import org.latchkey.protocols.uprove.Holder;
import org.latchkey.protocols.uprove.IssuanceException;
import org.latchkey.protocols.uprove.Issuer;
import org.latchkey.protocols.uprove.IssuerKey;
import org.latchkey.protocols.uprove.Presentation;
import org.latchkey.protocols.uprove.PresentationRequest;
import org.latchkey.protocols.uprove.ProvenDevice;
import org.latchkey.protocols.uprove.Schema;
import org.latchkey.protocols.uprove.SignedBatch;
import org.latchkey.protocols.uprove.Verdict;
import org.latchkey.protocols.uprove.Verifier;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Verifies 5 attributes with 2 disclosed, from the JWS to the verdict, with the public key alone.
 * Each call parses its token afresh, so nothing computed for one serves the next.
 */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls prepare.
public class UProveBenchmark extends SideBySide {
  /** What is shown. */
  public enum Form {
    /** A device-protected token, as at a log-in: 13 terms. */
    DEVICE,
    /** A token without a device: 12 terms. */
    BARE,
    /** A device-protected token and a pseudonym: 15 terms. */
    PSEUDONYM
  }

  private static final Map<String, String> ATTRIBUTES =
      Map.of(
          "given_name", "Alice",
          "family_name", "Example",
          "nationality", "CY",
          "age_over_18", "true",
          "age_over_21", "true");

  @Param public Form form;

  private final Instant now = Instant.now();
  private PresentationRequest request;
  private List<String> presentations;
  private Verifier verifier;
  private PlainUProve plain;
  private int next;

  @Setup
  public void prepare() throws IssuanceException, IOException {
    var key = IssuerKey.generate(new Schema("identity", List.copyOf(ATTRIBUTES.keySet()), 7));
    request =
        new PresentationRequest(
            "identity",
            Set.of("age_over_18", "nationality"),
            form == Form.PSEUDONYM,
            new Audience("https://id.example/realms/verifier", "shop"),
            Bytes.random(32));
    presentations = issueAndShow(key);
    verifier = new Verifier(key.parameters());
    plain = new PlainUProve(key.parameters().toJwk());

    if (plain.verify(presentations.get(0).replaceFirst("\\..*\\.", ".AA."))) {
      throw new IllegalStateException("The plain way accepts a proof of another message");
    }
  }

  private List<String> issueAndShow(IssuerKey key) throws IssuanceException {
    var issuer = new Issuer(key);
    DeviceKey deviceKey = DeviceKey.generate();
    Bytes nonce = Bytes.random(32);
    ProvenDevice device = issuer.checkDevice(deviceKey.prove(key.parameters(), nonce), nonce);
    Holder holder = form == Form.BARE ? Holder.withoutDevice() : new Holder(deviceKey);
    Issuer.Started offered =
        form == Form.BARE
            ? issuer.startWithoutDevice(ATTRIBUTES, Issuer.MAX_BATCH, now)
            : issuer.start(device, ATTRIBUTES, Issuer.MAX_BATCH, now);
    Holder.Started blinded = holder.start(offered.offer(), now);
    SignedBatch signed = issuer.finish(offered.session(), blinded.blinded(), now);
    List<HeldToken> tokens = holder.finish(blinded.session(), signed);
    return tokens.stream().map(token -> holder.show(token, request, now).toJws()).toList();
  }

  @Override
  protected void latchkey() throws FormatException {
    Verdict verdict = verifier.verify(request, Presentation.fromJws(nextPresentation()), now);
    requireAccepted(verdict instanceof Verdict.Accepted);
  }

  @Override
  protected void plain() throws IOException {
    requireAccepted(plain.verify(nextPresentation()));
  }

  private String nextPresentation() {
    next = (next + 1) % presentations.size();
    return presentations.get(next);
  }

  private static void requireAccepted(boolean accepted) {
    if (!accepted) {
      throw new IllegalStateException("A valid presentation was refused");
    }
  }
}

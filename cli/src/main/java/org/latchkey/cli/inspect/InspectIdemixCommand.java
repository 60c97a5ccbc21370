package org.latchkey.cli.inspect;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.latchkey.cli.internal.Failure;
import org.latchkey.cli.internal.Invocation;
import org.latchkey.cli.internal.TextFile;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.idemix.Inspection;
import org.latchkey.protocols.idemix.IssuerPublicKey;
import org.latchkey.protocols.idemix.Query;
import org.latchkey.protocols.idemix.Verdict;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code latchkey inspect idemix}. */
@Command(
    name = "idemix",
    customSynopsis = "latchkey inspect idemix --key XML... --context N --nonce N DISCLOSURE",
    description = {
      "Print what Idemix proofs hold, and check their cryptography.",
      "Trust in the keys, expiry, and what a verifier asked for are not checked."
    },
    footer = {"", "Exit codes: 0 valid, 1 not valid, 2 wrong call or unreadable input."})
final class InspectIdemixCommand implements Callable<Integer> {
  private static final int MAX_FILE_BYTES = 1024 * 1024;

  private final Invocation invocation;

  @Option(
      names = "--key",
      required = true,
      arity = "1..*",
      paramLabel = "XML",
      description = "The issuer's public key, one for each proof and in their order.")
  List<Path> keyFiles = new ArrayList<>();

  @Option(names = "--context", required = true, paramLabel = "N", description = "In base64.")
  String context = "";

  @Option(names = "--nonce", required = true, paramLabel = "N", description = "In base64.")
  String nonce = "";

  @Parameters(
      arity = "0..1",
      paramLabel = "DISCLOSURE",
      description = "A file that holds {\"proofs\": [...]}.")
  @Nullable Path disclosure;

  InspectIdemixCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() {
    Path file = disclosureFile();
    Inspection inspection = inspect(file, number("--context", context), number("--nonce", nonce));
    ObjectNode contents = JsonNodeFactory.instance.objectNode();
    ArrayNode proofs = contents.putArray("proofs");
    inspection.proofs().forEach(proof -> describe(proof, proofs.addObject()));
    List<String> lines = outline(contents);
    lines.add("");
    ArrayNode problems = contents.put("valid", inspection.refusal().isEmpty()).putArray("problems");
    if (inspection.refusal().isEmpty()) {
      lines.add("Valid. Trust, expiry and what was asked were not checked.");
      invocation.result(contents, lines);
      return 0;
    }
    Verdict.Refused refused = inspection.refusal().get();
    String problem = file + ": " + refused.detail() + ".";
    problems.add(problem);
    lines.add("Not valid: nothing above is proved.");
    invocation.result(
        contents.put("reason", refused.reason().name().toLowerCase(Locale.ROOT)), lines);
    invocation.note(problem);
    return Failure.REFUSED;
  }

  /** Straight after the keys, the parser takes the disclosure for one more of them. */
  private Path disclosureFile() {
    if (disclosure != null) {
      return disclosure;
    }
    if (keyFiles.size() < 2) {
      throw Failure.wrongCall("Name the DISCLOSURE file, after a key for each proof.");
    }
    return keyFiles.remove(keyFiles.size() - 1);
  }

  private static BigInteger number(String option, String base64) {
    try {
      return new BigInteger(1, Base64.getDecoder().decode(base64.strip()));
    } catch (IllegalArgumentException e) {
      throw Failure.wrongCall(option + " must be standard base64, such as AQ== for 1.");
    }
  }

  private Inspection inspect(Path file, BigInteger contextValue, BigInteger nonceValue) {
    List<IssuerPublicKey> keys = keyFiles.stream().map(InspectIdemixCommand::key).toList();
    try {
      return Inspection.of(TextFile.read(file, MAX_FILE_BYTES), keys, contextValue, nonceValue);
    } catch (FormatException e) {
      throw Failure.unreadable(file + " cannot be read as Idemix proofs: " + e.problem() + ".");
    }
  }

  private static IssuerPublicKey key(Path file) {
    try {
      return IssuerPublicKey.fromXml(TextFile.read(file, MAX_FILE_BYTES));
    } catch (FormatException e) {
      throw Failure.unreadable(file + " cannot be read as a public key: " + e.problem() + ".");
    }
  }

  /** For people, the hidden indices stand on one line. */
  private static List<String> outline(ObjectNode contents) {
    ObjectNode copy = contents.deepCopy();
    for (JsonNode proof : copy.get("proofs")) {
      List<String> hidden = proof.get("hidden").valueStream().map(JsonNode::asText).toList();
      ((ObjectNode) proof).put("hidden", String.join(", ", hidden));
    }
    return new ArrayList<>(Outline.of(copy));
  }

  private static void describe(Inspection.Entry proof, ObjectNode json) {
    json.put("kind", proof.commitment() ? "commitment" : "disclosure");
    proof.header().ifPresent(header -> describe(header, json.putObject("metadata")));
    ObjectNode disclosed = json.putObject("disclosed");
    for (Inspection.Value value : proof.disclosed()) {
      ObjectNode entry = disclosed.putObject(String.valueOf(value.index()));
      value.text().ifPresent(text -> entry.put("text", text));
      entry.put("number", value.number().toString());
    }
    ArrayNode hidden = json.putArray("hidden");
    proof.hidden().forEach(hidden::add);
    ArrayNode ranges = json.putArray("ranges");
    for (Inspection.Range range : proof.ranges()) {
      String relation = range.relation() == Query.Relation.AT_LEAST ? "atLeast" : "atMost";
      ranges.addObject().put("index", range.index()).put(relation, range.bound().toString());
    }
    proof.accumulatorIndex().ifPresent(index -> json.put("notRevokedAtIndex", index));
  }

  private static void describe(Inspection.Header header, ObjectNode json) {
    json.put("version", header.version())
        .put("typeHash", header.typeHash().toHex())
        .put("keyCounter", header.keyCounter())
        .put("signed", header.signedAt().toString())
        .put("expires", header.expiry().toString());
  }
}

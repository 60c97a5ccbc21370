package org.latchkey.cli.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.latchkey.cli.internal.Failure;
import org.latchkey.cli.internal.Invocation;
import org.latchkey.cli.internal.TextFile;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.uprove.IssuerParameters;
import org.latchkey.protocols.uprove.Presentation;
import org.latchkey.protocols.uprove.Refusal;
import org.latchkey.protocols.uprove.Verdict;
import org.latchkey.protocols.uprove.Verifier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code latchkey inspect u-prove}. */
@Command(
    name = "u-prove",
    description = {
      "Check a U-Prove presentation's token, proof and expiry, and print what it proves.",
      "Whom it was made for, and whether its token was shown before, are not checked."
    },
    footer = {"", "Exit codes: 0 valid, 1 not valid, 2 wrong call or unreadable input."})
final class InspectUProveCommand implements Callable<Integer> {
  private static final int MAX_FILE_BYTES = 1024 * 1024;

  // In base64url, a JSON object begins with "ew" or "ey".
  private static final Pattern COMPACT_JWS = Pattern.compile("e[wy][^.]*+\\.[^.]*+\\.[^.]++");

  private final Invocation invocation;
  private final ObjectNode contents = JsonNodeFactory.instance.objectNode();

  @Option(
      names = "--issuer",
      required = true,
      paramLabel = "JWK",
      description = "A file with the issuer's public key, or its key set.")
  @Nullable Path issuer;

  @Mixin TimeOption at = new TimeOption();

  @Parameters(paramLabel = "PRESENTATION", description = "A file with the presentation, as a JWS.")
  @Nullable Path presentation;

  InspectUProveCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() {
    Instant time = at.time();
    List<IssuerParameters> keys = readKeys(Objects.requireNonNull(issuer));
    Verdict verdict = check(readJws(Objects.requireNonNull(presentation)), keys, time);
    contents.put("checkedAt", time.toString());

    List<String> lines = new ArrayList<>(Outline.of(contents));
    lines.add("");
    ArrayNode problems =
        contents.put("valid", verdict instanceof Verdict.Accepted).putArray("problems");
    if (verdict instanceof Verdict.Refused refused) {
      String problem = presentation + ": " + refused.detail() + ".";
      problems.add(problem);
      contents.put("reason", refused.reason().name().toLowerCase(Locale.ROOT));
      lines.add("Not valid.");
      invocation.result(contents, lines);
      invocation.note(problem);
      return Failure.REFUSED;
    }
    lines.add("Valid. The message, and whether the token was shown before, were not checked.");
    invocation.result(contents, lines);
    return 0;
  }

  private Verdict check(String jws, List<IssuerParameters> keys, Instant time) {
    Presentation shown;
    try {
      shown = Presentation.fromJws(jws);
    } catch (FormatException e) {
      return new Verdict.Refused(Refusal.MALFORMED, e.problem());
    }
    contents.put("keyId", shown.keyId().toBase64Url());
    contents.put("tokenId", shown.token().id().toBase64Url());
    IssuerParameters key =
        keys.stream().filter(k -> k.keyId().equals(shown.keyId())).findAny().orElse(keys.get(0));
    Verdict verdict = new Verifier(key).inspect(shown, time);
    if (verdict instanceof Verdict.Accepted accepted) {
      describe(key, shown, accepted);
    }
    return verdict;
  }

  // Only for a valid presentation, so that no unproved value is ever printed.
  private void describe(IssuerParameters key, Presentation shown, Verdict.Accepted accepted) {
    key.schema().ifPresent(schema -> contents.put("type", schema.type()));
    contents.put("message", readable(shown.message()));
    ObjectNode attributes = contents.putObject("attributes");
    accepted.attributes().forEach((name, value) -> attributes.put(name, readable(value)));
    shown.scope().ifPresent(scope -> contents.put("scope", readable(scope)));
    accepted.pseudonym().ifPresent(pseudonym -> contents.put("pseudonym", pseudonym.toBase64Url()));
    Instant expiry = accepted.expiry();
    contents.put("expires", expiry.equals(Instant.MAX) ? "never" : expiry.toString());
  }

  /** The text that the bytes spell, or else 0x and their hexadecimal form. */
  private static String readable(Bytes value) {
    String text = new String(value.toArray(), UTF_8);
    boolean isText =
        Bytes.utf8(text).equals(value) && text.chars().noneMatch(Character::isISOControl);
    return isText ? text : "0x" + value.toHex();
  }

  private static List<IssuerParameters> readKeys(Path file) {
    String text = TextFile.read(file, MAX_FILE_BYTES);
    List<IssuerParameters> keys;
    try {
      keys =
          text.contains("\"keys\"")
              ? IssuerParameters.fromJwks(text)
              : List.of(IssuerParameters.fromJwk(text));
    } catch (FormatException e) {
      throw Failure.unreadable(file + " cannot be read as a U-Prove key: " + e.problem() + ".");
    }
    if (keys.isEmpty()) {
      throw Failure.unreadable(file + " holds no U-Prove key.");
    }
    return keys;
  }

  private static String readJws(Path file) {
    // Mail and editors wrap long lines.
    String jws = TextFile.read(file, MAX_FILE_BYTES).replaceAll("(?U)\\s", "");
    if (!COMPACT_JWS.matcher(jws).matches()) {
      throw Failure.unreadable(file + " is not a JWS: three parts in base64url, joined by dots.");
    }
    return jws;
  }
}

package org.latchkey.wallet;

import static org.latchkey.wallet.MockRealm.object;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import org.latchkey.protocols.Bytes;
import org.latchkey.wallet.MockRealm.Call;
import org.latchkey.wallet.MockRealm.Refused;

/** Makes a realm a behaviour authority for one user. It judges nothing: a test sets the verdict. */
public final class MockAuthority {
  public static final String TYPING = "{\"trait\":\"keystrokes\",\"keys\":[[0,96],[210,301]]}\n";
  public static final String CHECK = "Show Shop that it is you.";
  public static final String ERASES_AT = "2026-01-05T03:04:05Z";
  private static final int TO_ENROL = 3;

  /** The text of each batch that it took. */
  public final List<String> received = new CopyOnWriteArrayList<>();

  /** A verdict, a reason for "insufficient", or {@code locked_out}. */
  public volatile String outcome = "match";

  /** From the digest that a wallet sent, the one that it is asked to sign. */
  public volatile UnaryOperator<String> digestToSign = UnaryOperator.identity();

  private final MockRealm realm;
  private final Map<String, JsonNode> tickets = new HashMap<>();
  private long typings;
  private boolean erasing;

  public MockAuthority(MockRealm realm) {
    this.realm = realm;
    realm.routes.put(
        "terms",
        body ->
            object()
                .put("phrase", "copper wind")
                .put("typingsToEnrol", TO_ENROL)
                .put("typingsToCheck", 2));
    realm.routes.put("records", this::take);
    realm.ownCalls.put("behave", this::behave);
    realm.ownCalls.put("behaviour", body -> new Call("Show.", this::kept));
    realm.ownCalls.put("erase-behaviour", body -> new Call("Erase.", () -> erase(true)));
    realm.ownCalls.put("keep-behaviour", body -> new Call("Keep.", () -> erase(false)));
  }

  /** The link of a hand-off that this user's devices may answer. */
  public String check(String user) {
    ObjectNode request = object().put("kind", "behaviour").put("text", CHECK);
    request.put("phrase", "copper wind").put("typings", 2);
    return realm.handOff(request, user);
  }

  private Call behave(JsonNode call) {
    String text = call.has("request") ? CHECK : "Send behaviour.";
    return new Call(
        text + " #" + digestToSign.apply(call.path("digest").asText()),
        () -> {
          String ticket = Bytes.random(24).toBase64Url();
          tickets.put(ticket, call);
          return object().put("ticket", ticket);
        });
  }

  private ObjectNode take(JsonNode body) {
    JsonNode call = tickets.remove(body.path("ticket").asText());
    String records = body.path("records").asText();
    if (call == null
        || !call.path("digest").asText().equals(Bytes.utf8(records).sha256().toBase64Url())) {
      throw new Refused("not_accepted", 1498);
    }
    received.add(records);
    boolean enrols = !call.has("request") && typings < TO_ENROL;
    if (enrols) {
      typings += records.lines().filter(line -> line.contains("keystrokes")).count();
    }
    return verdict(enrols ? "no_profile" : outcome).put("enrolled", enrols).set("kept", kept());
  }

  private static ObjectNode verdict(String outcome) {
    return switch (outcome) {
      case "locked_out" -> throw new Refused(outcome, 1498);
      case "match", "mismatch" -> object().put("verdict", outcome);
      default -> object().put("verdict", "insufficient").put("reason", outcome);
    };
  }

  private ObjectNode erase(boolean wanted) {
    if (wanted && typings < TO_ENROL) {
      typings = 0;
    }
    erasing = wanted && typings > 0;
    return kept();
  }

  private ObjectNode kept() {
    ObjectNode kept = object().put("optedIn", typings > 0).put("phrase", "copper wind");
    ObjectNode trait = kept.putArray("traits").addObject().put("trait", "keystrokes");
    trait.put("kept", typings).put("missing", Math.max(0, TO_ENROL - typings));
    if (typings > 0) {
      kept.put("since", "2026-01-02T03:04:05Z");
    }
    return erasing ? kept.put("erasesAt", ERASES_AT) : kept;
  }
}

package org.latchkey.mc.internal.wire;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;
import java.util.regex.Pattern;
import org.latchkey.login.http.JsonBody;
import org.latchkey.login.http.Refused;
import org.latchkey.mc.Trouble;

/**
 * What came back. Errors are told apart by status and code, never by their description.
 *
 * @param source names the endpoint in a fault, so that an admin knows which setting to look at
 */
public record Reply(int status, String body, String source) {
  /** Anything else is left out of the log, since an operator may echo a number. */
  private static final Pattern ERROR_CODE = Pattern.compile("[A-Za-z_.]{1,80}");

  private static final Pattern BEARER_TOKEN = Pattern.compile("[\\x21-\\x7E]+");

  public Reply(int status, String body) {
    this(status, body, "the operator");
  }

  /** The object of a successful reply. Some operators send an error with status 200. */
  public JsonNode json() throws OperatorFault {
    Optional<String> error = error();
    if (status / 100 != 2 || error.isPresent()) {
      throw new OperatorFault(
          trouble(error.orElse("")),
          source + " said " + status + error.map(" "::concat).orElse(""));
    }
    return object().orElseThrow(() -> OperatorFault.badReply(source + " sent no JSON object"));
  }

  /** The code of an OAuth, discovery or CAMARA error. */
  public Optional<String> error() {
    String member = status / 100 == 2 ? "error" : "code";
    return object()
        .map(json -> json.hasNonNull("error") ? json.get("error") : json.get(member))
        .filter(code -> !code.isNull())
        .map(code -> ERROR_CODE.matcher(code.asText()).matches() ? code.asText() : "unreadable");
  }

  /** The bearer token in a token endpoint's reply. */
  public String accessToken() throws OperatorFault {
    JsonNode json = json();
    String token = Members.text(json, "access_token");
    if (!json.path("token_type").asText().equalsIgnoreCase("bearer")
        || !BEARER_TOKEN.matcher(token).matches()) {
      throw OperatorFault.badReply("the access token is not a bearer token");
    }
    return token;
  }

  private Trouble trouble(String error) {
    if (status == 429) {
      return Trouble.RATE_LIMITED;
    }
    if (status == 408 || status == 504) {
      return Trouble.TIMED_OUT;
    }
    if (status >= 500) {
      return Trouble.UNAVAILABLE;
    }
    if (status == 401 || status == 403) {
      return Trouble.MISCONFIGURED;
    }
    return switch (error) {
      case "Not_Found_Entity", "IDENTIFIER_NOT_FOUND", "unknown_user_id" ->
          Trouble.UNSUPPORTED_OPERATOR;
      case "invalid_client", "unauthorized_client", "invalid_scope" -> Trouble.MISCONFIGURED;
      case "access_denied" -> Trouble.REFUSED;
      case "expired_token" -> Trouble.TIMED_OUT;
      default -> Trouble.BAD_REPLY;
    };
  }

  private Optional<JsonNode> object() {
    try {
      return Optional.of(JsonBody.parse(body).tree());
    } catch (Refused e) {
      return Optional.empty();
    }
  }

  /** The body may hold a secret. */
  @Override
  public String toString() {
    return "status " + status;
  }
}

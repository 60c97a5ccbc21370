package org.latchkey.wallet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.net.URLEncoder;
import java.util.Optional;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.credentials.Catalogue;
import org.latchkey.protocols.uaf.UafClient;
import org.latchkey.protocols.uaf.UafRequest;
import org.latchkey.wallet.WalletException.Reason;
import org.latchkey.wallet.internal.Http;
import org.latchkey.wallet.internal.Json;

/** One realm's routes, as docs/wallet-protocol.md and docs/credential-protocol.md list them. */
final class RealmClient {
  final Realm realm;
  private final Http http;

  RealmClient(Realm realm, Http http) {
    this.realm = realm;
    this.http = http;
  }

  Opened open(String handle) {
    return Opened.from(post("latchkey/open", Json.newObject().put("handle", handle)));
  }

  Opened openCode(String code) {
    return Opened.from(post("latchkey/open", Json.newObject().put("code", code)));
  }

  Opened call(ObjectNode call) {
    return Opened.from(post("latchkey-uaf/calls", call));
  }

  Json answer(Opened request, ObjectNode answer) {
    return post("latchkey/answer", answer.deepCopy().put("handle", request.handle()));
  }

  void refuse(Opened request) {
    post("latchkey/refuse", Json.newObject().put("handle", request.handle()));
  }

  Json issue(String step, ObjectNode body) {
    return post(Catalogue.PATH + "/" + step, body);
  }

  Json sendRecords(String ticket, String records) {
    return post(
        "latchkey-behaviour/records",
        Json.newObject().put("ticket", ticket).put("records", records));
  }

  /** What this realm publishes as an issuer. Neither call nor connection says who asks. */
  Catalogue catalogue() {
    return catalogueAt(Catalogue.PATH, realm.url());
  }

  /** What this realm, as a verifier, last fetched from an issuer. */
  Catalogue copyOfCatalogue(String issuer) {
    return catalogueAt(
        "latchkey-proofs/catalogue?issuer=" + URLEncoder.encode(issuer, UTF_8), issuer);
  }

  private Catalogue catalogueAt(String route, String issuer) {
    Http.Reply reply = http.unlinked().get(realm.route(route), Catalogue.MAX_BYTES);
    if (reply.status() == 404) {
      throw new WalletException(Reason.UNSUPPORTED, realm + " publishes no credentials.");
    }
    requireSuccess(reply);
    Catalogue catalogue;
    try {
      catalogue = Catalogue.parse(reply.text());
    } catch (FormatException e) {
      throw badReply(e.problem());
    }
    if (!catalogue.issuer().equals(issuer)) {
      throw badReply("its catalogue is not that of " + issuer);
    }
    return catalogue;
  }

  WalletException notAsPublished(String type, String detail) {
    return new WalletException(
        Reason.NOT_AS_PUBLISHED,
        "The wallet refused \"%s\" from %s: it is not what the realm publishes to everyone, so it could be traced. %s"
            .formatted(type, realm, detail.matches("(?s).*[.?]") ? detail : detail + "."));
  }

  /** A UAF message from this realm, which must be of that type and for this realm's keys. */
  <T extends UafRequest> T uafMessage(String message, Class<T> type) {
    UafRequest request;
    try {
      request = UafRequest.parse(message);
    } catch (FormatException e) {
      throw badReply("its UAF " + e.getMessage());
    }
    if (!type.isInstance(request)) {
      throw badReply("its UAF request is for another operation");
    }
    if (!request.header().appId().equals(Optional.of(realm.appId()))) {
      throw badReply("its appID is not " + realm.appId());
    }
    return type.cast(request);
  }

  UafClient uafClient() {
    return new UafClient(realm.origin());
  }

  WalletException badReply(String fault) {
    return Http.badReply(realm.route(""), fault);
  }

  private Json post(String route, ObjectNode body) {
    URI url = realm.route(route);
    Http.Reply reply = http.post(url, Json.bytes(body), "Content-Type", "application/json");
    requireSuccess(reply);
    return reply.json();
  }

  private void requireSuccess(Http.Reply reply) {
    if (reply.status() / 100 != 2) {
      throw reply.status() / 100 == 4 ? refusal(reply) : unexpected(reply);
    }
  }

  /** Only the protocol's own error counts as a refusal: a proxy's says nothing of the outcome. */
  private WalletException refusal(Http.Reply reply) {
    try {
      Json error = reply.json();
      Integer uafStatus = error.has("uafStatus") ? (int) error.count("uafStatus") : null;
      return new WalletException(
          reasonFor(error.text("error")), error.text("message"), null, uafStatus);
    } catch (WalletException notOurs) {
      return unexpected(reply);
    }
  }

  private WalletException unexpected(Http.Reply reply) {
    return reply.status() == 404
        ? badReply("it has no realm " + realm.name() + " that runs Latchkey")
        : badReply("its status is HTTP " + reply.status());
  }

  private static Reason reasonFor(String error) {
    return switch (error) {
      case "expired" -> Reason.EXPIRED;
      case "too_many_attempts" -> Reason.TOO_MANY_ATTEMPTS;
      case "not_accepted" -> Reason.NOT_ACCEPTED;
      case "unknown_key" -> Reason.UNKNOWN_KEY;
      case "key_blocked" -> Reason.KEY_BLOCKED;
      case "locked_out" -> Reason.LOCKED_OUT;
      case "account_disabled" -> Reason.ACCOUNT_DISABLED;
      case "not_allowed" -> Reason.NOT_ALLOWED;
      case "wrong_secret" -> Reason.WRONG_SECRET;
      default -> Reason.REFUSED;
    };
  }
}

package org.latchkey.wallet;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.uprove.Audience;
import org.latchkey.protocols.uprove.HeldToken;
import org.latchkey.protocols.uprove.Holder;
import org.latchkey.protocols.uprove.PresentationRequest;
import org.latchkey.wallet.Obstacle.Cause;
import org.latchkey.wallet.WalletException.Reason;
import org.latchkey.wallet.internal.Json;

/** A request for one U-Prove token, out of some alternatives. */
final class UProveAsk implements Ask {
  private static final int MAX_ALTERNATIVES = 256;

  private record Alternative(
      Wanted wanted,
      List<Bytes> keys,
      PresentationRequest request,
      Map<String, Set<String>> allowed) {

    Optional<Cause> faultOf(HeldCredential batch, Instant now) {
      HeldToken sample = batch.read(batch.items().get(0), HeldToken::fromJson);
      if (!keys.contains(sample.issuer().keyId())) {
        return Optional.of(Cause.KEY_NOT_ACCEPTED);
      }
      if (!batch.values().keySet().containsAll(request.disclose())) {
        return Optional.of(Cause.ABSENT_ATTRIBUTE);
      }
      if (!allowed.entrySet().stream()
          .allMatch(rule -> rule.getValue().contains(batch.values().get(rule.getKey())))) {
        return Optional.of(Cause.NOT_TRUE);
      }
      return sample.answers(request, now) ? Optional.empty() : Optional.of(Cause.EXPIRED);
    }
  }

  private final Shelf shelf;
  private final Opened opened;
  private final List<Alternative> alternatives = new ArrayList<>();

  UProveAsk(Shelf shelf, RealmClient verifier, Opened opened, Issuers issuers) {
    this.shelf = shelf;
    this.opened = opened;
    Audience audience = opened.audience(service -> new Audience(verifier.realm.url(), service));
    List<Json> entries = opened.members().objects(Stack.U_PROVE.member);
    if (entries.size() > MAX_ALTERNATIVES) {
      throw verifier.badReply("it has more than " + MAX_ALTERNATIVES + " alternatives");
    }
    for (Json entry : entries) {
      Alternative alternative = read(entry, audience, issuers);
      // Whether the wallet answered would betray a value that the user was told stays hidden.
      if (!alternative.request().disclose().containsAll(alternative.allowed().keySet())) {
        throw verifier.badReply("it sets a condition on an attribute that it does not ask for");
      }
      alternatives.add(alternative);
    }
  }

  private Alternative read(Json entry, Audience audience, Issuers issuers) {
    String issuer = Issuers.url(entry, "issuer");
    PresentationRequest request =
        entry.message("request", text -> PresentationRequest.fromJson(text, audience));
    Map<String, Set<String>> allowed =
        entry.has("allowed")
            ? entry.object("allowed").members((rules, name) -> Set.copyOf(rules.texts(name)))
            : Map.of();
    var wanted =
        new Wanted(
            Stack.U_PROVE,
            issuer,
            issuers.describe(issuer),
            request.type(),
            Statements.ofDisclosure(request.disclose(), allowed));
    List<Bytes> keys =
        entry.texts("keys").stream()
            .map(keyId -> entry.parse("keys", keyId, Bytes::fromBase64Url))
            .toList();
    return new Alternative(wanted, keys, request, allowed);
  }

  @Override
  public Stack stack() {
    return Stack.U_PROVE;
  }

  @Override
  public Optional<Disclosure> answer(
      WalletSecret secret, List<HeldCredential> held, Consumer<Obstacle> obstacles) {
    List<Obstacle> found = new ArrayList<>();
    List<Wanted> earlier = new ArrayList<>();
    for (Alternative alternative : alternatives) {
      Wanted wanted = alternative.wanted();
      Optional<HeldCredential> batch = wanted.among(held).filter(own -> !own.items().isEmpty());
      Optional<Cause> fault = batch.flatMap(own -> alternative.faultOf(own, shelf.now()));
      if (batch.isEmpty()) {
        found.add(wanted.lacking(held));
      } else if (fault.isPresent()) {
        found.add(wanted.obstacle(fault.get(), batch.get().name()));
      } else {
        return Optional.of(
            disclosure(secret, batch.get(), alternative.request(), wanted.passingOver(earlier)));
      }
      earlier.add(wanted);
    }
    found.forEach(obstacles);
    return Optional.empty();
  }

  private Disclosure disclosure(
      WalletSecret secret,
      HeldCredential batch,
      PresentationRequest request,
      List<String> passedOver) {
    Map<String, String> values = new LinkedHashMap<>(batch.values());
    values.keySet().retainAll(request.disclose());
    var part = new Disclosure.Part(batch, values, List.of(), passedOver);
    return new Disclosure(
        opened, List.of(part), request.pseudonym(), () -> prove(secret, batch, request));
  }

  private String prove(WalletSecret secret, HeldCredential batch, PresentationRequest request) {
    Instant now = shelf.now();
    HeldToken token =
        shelf
            .takeToken(batch)
            .map(item -> batch.read(item, HeldToken::fromJson))
            .filter(taken -> taken.answers(request, now))
            .orElseThrow(
                () ->
                    new WalletException(
                        Reason.CANNOT_PROVE,
                        "The tokens of \"%s\" ran out, expired or were replaced just now. Start again."
                            .formatted(batch.name())));
    return new Holder(secret.uProve(batch.account().realm())).show(token, request, now).toJws();
  }
}

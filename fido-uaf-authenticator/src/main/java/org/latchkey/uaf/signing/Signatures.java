package org.latchkey.uaf.signing;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.latchkey.login.accounts.Accounts;
import org.latchkey.login.accounts.Notices;
import org.latchkey.login.handoff.DeviceSide;
import org.latchkey.login.handoff.HandOff;
import org.latchkey.login.http.JsonBody;
import org.latchkey.login.http.Problem;
import org.latchkey.login.http.Refused;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.uaf.AcceptedModels;
import org.latchkey.protocols.uaf.AuthenticationRequest;
import org.latchkey.protocols.uaf.KeyName;
import org.latchkey.protocols.uaf.Policy;
import org.latchkey.protocols.uaf.Refusal;
import org.latchkey.protocols.uaf.Registration;
import org.latchkey.protocols.uaf.UafResponse;
import org.latchkey.protocols.uaf.UafServer;
import org.latchkey.protocols.uaf.Verdict;
import org.latchkey.uaf.devices.Device;
import org.latchkey.uaf.devices.Devices;
import org.latchkey.uaf.settings.UafRealm;

/** UAF authentication of a hand-off's text. */
public final class Signatures {
  /** The one kind of hand-off that a model with no display may answer, without confirming it. */
  public static final String LOG_IN = "uaf-login";

  /** The note that narrows a hand-off to one of its user's devices. */
  public static final String ONLY_DEVICE = "onlyDevice";

  private final KeycloakSession session;
  private final UafRealm uaf;
  private final UafServer server;
  private final Devices devices;

  /**
   * A signature that passed every check.
   *
   * @param confirmed whether the device showed the text that it signed
   */
  public record Signed(UserModel user, Device device, boolean confirmed) {}

  public Signatures(KeycloakSession session) {
    this.session = session;
    this.uaf = new UafRealm(session);
    this.server = uaf.server();
    this.devices = new Devices(session);
  }

  /** Whether one of the user's devices could answer a hand-off of this kind. */
  public static boolean canBeAsked(KeycloakSession session, UserModel user, String kind) {
    return askable(session, user, kind).findAny().isPresent();
  }

  /** Those devices. */
  public static Stream<Device> askable(KeycloakSession session, UserModel user, String kind) {
    AcceptedModels models = modelsFor(new UafRealm(session), kind);
    return Devices.of(user).stream()
        .filter(device -> !device.blocked() && models.contains(device.key().aaid()));
  }

  public Map<String, Object> describe(HandOff handOff) throws Refused {
    return Map.of("uafRequest", withText(plainRequest(handOff), handOff).toJson());
  }

  /** The request without its transaction. */
  public AuthenticationRequest plainRequest(HandOff handOff) throws Refused {
    AcceptedModels models = modelsFor(uaf, handOff.question().kind());
    List<KeyName> keys = expectedKeys(handOff);
    Policy policy =
        (keys == null ? models.forAnyUser() : models.forKeys(keys))
            .orElseThrow(() -> Verdicts.refused(Refusal.AGAINST_POLICY));
    return server.startAuthentication(
        Bytes.fromBase64Url(handOff.challenge()), handOff.handle(), policy);
  }

  /** Saves the counter of an answer that holds, and blocks the key of one that is a clone's. */
  public Signed verify(HandOff handOff, JsonBody answer) throws Refused {
    Verdict.OfAuthentication verdict = judge(handOff, UafResponse.of(answer.text("uafResponse")));
    if (!(verdict instanceof Verdict.Authenticated accepted)) {
      throw refusal((Verdict.Refused) verdict);
    }
    Devices.Enrolled signer = devices.find(accepted.key()).orElseThrow();
    if (signer.device().blocked()) {
      throw block(signer);
    }
    UserModel user = Accounts.usable(session, signer.user().getId());
    uaf.requireProtection(signer.device().registration());
    if (!devices.recordUse(signer, accepted.counter())) {
      throw block(signer);
    }
    return new Signed(user, signer.device(), accepted.transactionConfirmed());
  }

  private Verdict.OfAuthentication judge(HandOff handOff, UafResponse response) throws Refused {
    AuthenticationRequest plain = plainRequest(handOff);
    List<KeyName> keys = expectedKeys(handOff);
    Verdict.OfAuthentication verdict = judge(withText(plain, handOff), response, keys);
    boolean hasNoDisplay =
        verdict instanceof Verdict.Refused refused
            && refused.reason() == Refusal.TRANSACTION_NOT_CONFIRMED
            && refused.key().filter(this::cannotDisplayText).isPresent();
    return hasNoDisplay && LOG_IN.equals(handOff.question().kind())
        ? judge(plain, response, keys)
        : verdict;
  }

  private Verdict.OfAuthentication judge(
      AuthenticationRequest request, UafResponse response, @Nullable List<KeyName> expectedKeys) {
    return expectedKeys == null
        ? server.finishAuthentication(request, response, this::registration)
        : server.finishAuthentication(request, response, this::registration, expectedKeys);
  }

  private Optional<Registration> registration(KeyName key) {
    return devices.find(key).map(Devices.Enrolled::registration);
  }

  private boolean cannotDisplayText(KeyName key) {
    return !uaf.settings().metadata().canDisplayText(key.aaid());
  }

  private Refused refusal(Verdict.Refused verdict) {
    Optional<Devices.Enrolled> named = verdict.key().flatMap(devices::find);
    return verdict.reason() == Refusal.COUNTER_WENT_BACKWARDS
        ? block(named.orElseThrow())
        : Verdicts.refused(verdict).concerning(named.map(key -> key.user().getId()).orElse(null));
  }

  /** Nobody can tell the copy from the original, so both are shut out. */
  private Refused block(Devices.Enrolled signer) {
    boolean news = devices.block(signer.user(), signer.device());
    if (news) {
      Notices.send(
          session,
          signer.user(),
          "latchkeyBlocked",
          signer.user().getUsername(),
          DeviceSide.realmName(session.getContext().getRealm()),
          signer.device().name());
    }
    return new Refused(
            Problem.KEY_BLOCKED,
            news ? "uaf_counter_went_backwards" : "uaf_key_blocked",
            "This device is blocked, because it seems to have been copied or stolen. Use another"
                + " device to remove it, or ask your administrator for an invitation.")
        .because("Device " + signer.device().id())
        .concerning(signer.user().getId());
  }

  /** Null where any user may answer. Blocked keys are named too, so that they are told why. */
  private @Nullable List<KeyName> expectedKeys(HandOff handOff) throws Refused {
    String userId = handOff.question().userId();
    if (userId == null) {
      return null;
    }
    String only = handOff.question().notes().get(ONLY_DEVICE);
    UserModel user = session.users().getUserById(session.getContext().getRealm(), userId);
    if (user == null) {
      throw DeviceSide.gone();
    }
    return Devices.of(user).stream()
        .filter(device -> only == null || only.equals(device.id()))
        .map(Device::key)
        .toList();
  }

  private static AuthenticationRequest withText(AuthenticationRequest plain, HandOff handOff) {
    return plain.withText(handOff.question().text());
  }

  private static AcceptedModels modelsFor(UafRealm uaf, String kind) {
    AcceptedModels models = uaf.settings().models();
    return LOG_IN.equals(kind) ? models : models.displayingText();
  }
}

package org.latchkey.uaf.enrolment;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycloak.events.EventType;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.latchkey.login.Clock;
import org.latchkey.login.accounts.Accounts;
import org.latchkey.login.handoff.BrowserSide;
import org.latchkey.login.handoff.DeviceSide;
import org.latchkey.login.handoff.HandOff;
import org.latchkey.login.handoff.HandOffHandler;
import org.latchkey.login.handoff.HandOffs;
import org.latchkey.login.handoff.Question;
import org.latchkey.login.http.JsonBody;
import org.latchkey.login.http.Problem;
import org.latchkey.login.http.RateLimit;
import org.latchkey.login.http.Refused;
import org.latchkey.login.store.ClusterStore;
import org.latchkey.login.store.StoredJson;
import org.latchkey.login.text.PlainText;
import org.latchkey.login.text.Wording;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.uaf.KeyName;
import org.latchkey.protocols.uaf.Policy;
import org.latchkey.protocols.uaf.Refusal;
import org.latchkey.protocols.uaf.Registration;
import org.latchkey.protocols.uaf.RegistrationRequest;
import org.latchkey.protocols.uaf.UafResponse;
import org.latchkey.protocols.uaf.Verdict;
import org.latchkey.uaf.devices.Device;
import org.latchkey.uaf.devices.Devices;
import org.latchkey.uaf.settings.UafRealm;
import org.latchkey.uaf.signing.Proof;
import org.latchkey.uaf.signing.Verdicts;

/**
 * UAF registration. The device is stored in the transaction of its answer, so a wallet that is told
 * "enrolled" is enrolled, whatever becomes of the browser.
 */
public final class Enrolment implements HandOffHandler {
  /** Long enough to set up a new wallet. No short code: a lucky guess would win an account. */
  static final BrowserSide.Terms TERMS = new BrowserSide.Terms(Duration.ofMinutes(5), false);

  public static final String KIND = "uaf-enrol";

  private static final String WARRANT = "warrant";
  private static final int MOST_DEVICES = 20;
  private static final Duration TIME_TO_COMMIT = Duration.ofSeconds(10);

  /** Each opening puts a hand-off into the cluster's memory. */
  private static final RateLimit OPENINGS = new RateLimit("openings", 60, Duration.ofMinutes(1));

  private final KeycloakSession session;
  private final UafRealm uaf;
  private final Devices devices;

  /** Registers the handler. */
  @AutoService(HandOffHandler.Factory.class)
  public static final class Handlers extends HandOffHandler.Factory {
    public Handlers() {
      super(KIND, Enrolment::new);
    }
  }

  private Enrolment(KeycloakSession session) {
    this.session = session;
    this.uaf = new UafRealm(session);
    this.devices = new Devices(session);
  }

  /**
   * @param user null for a sign-up
   */
  static Question question(
      KeycloakSession session, Wording wording, Warrant warrant, @Nullable UserModel user) {
    return new Question(
        KIND,
        KIND,
        user == null ? EventType.REGISTER : EventType.UPDATE_CREDENTIAL,
        wording.format(
            user == null ? "latchkeyCreateAccount" : "latchkeyJoinAccount",
            PlainText.name(warrant.username()),
            DeviceSide.realmName(session.getContext().getRealm())),
        null,
        user == null ? null : user.getId(),
        Map.of(WARRANT, StoredJson.write(warrant)));
  }

  @Override
  public Optional<HandOff> openStoredLink(String handle) throws Refused {
    InvitationEntity invitation = new Invitations(session).find(handle).orElse(null);
    if (invitation == null) {
      return Optional.empty();
    }
    OPENINGS.count(session, invitation.id);
    UserModel user = Accounts.usable(session, invitation.userId);
    Warrant warrant = Warrant.invitation(user.getUsername(), invitation);
    Question question = question(session, Wording.of(session, user), warrant, user);
    return Optional.of(new HandOffs(session).begin(question, TERMS.lifespan()));
  }

  @Override
  public Map<String, Object> describe(HandOff handOff) throws Refused {
    return Map.of("uafRequest", request(handOff, entitledAccount(handOff)).toJson());
  }

  @Override
  public Accepted answer(HandOff handOff, JsonBody answer) throws Refused {
    String name = answer.optionalText("deviceName").orElse("");
    UserModel existing = entitledAccount(handOff);
    Registration key = verify(request(handOff, existing), answer.text("uafResponse"));
    Warrant warrant = warrantOf(handOff);
    if (!claim(warrant, handOff)) {
      throw DeviceSide.gone();
    }
    UserModel user = existing == null ? SignUps.create(session, warrant.profile()) : existing;
    String model = uaf.settings().metadata().find(key.key().aaid()).orElseThrow().description();
    Device device = devices.add(user, key, model, name);
    user.removeRequiredAction(UafRealm.ENROL_ACTION);
    if (warrant.ground() == Warrant.Ground.FIRST_DEVICE && uaf.settings().deletePassword()) {
      Passwords.delete(session, user);
    }
    Map<String, Object> reply = new HashMap<>();
    reply.put("username", user.getUsername());
    reply.put("device", Map.of("id", device.id(), "name", device.name()));
    Optional.ofNullable(warrant.invitation())
        .flatMap(new Invitations(session)::takeParcel)
        .ifPresent(parcel -> reply.put("parcel", parcel));
    return new Accepted(
        new Proof(user.getId(), user.getUsername(), device.id(), false).facts(), reply);
  }

  /** Of concurrent answers on one invitation, or for one first device, one gets true. */
  private boolean claim(Warrant warrant, HandOff handOff) {
    if (warrant.ground() == Warrant.Ground.FIRST_DEVICE) {
      return new ClusterStore(session, "first-device")
          .occupy(Objects.requireNonNull(handOff.question().userId()), TIME_TO_COMMIT);
    }
    return warrant.invitation() == null || new Invitations(session).spend(warrant.invitation());
  }

  /** The account that may take one more device just now; null for a sign-up. */
  private @Nullable UserModel entitledAccount(HandOff handOff) throws Refused {
    uaf.requireEnrolmentEnabled();
    Warrant warrant = warrantOf(handOff);
    if (warrant.ground() == Warrant.Ground.SIGN_UP) {
      return null;
    }
    UserModel user = Accounts.usable(session, handOff.question().userId());
    int count = Devices.of(user).size();
    if (warrant.ground() == Warrant.Ground.FIRST_DEVICE && count > 0) {
      throw new Refused(
          Problem.NOT_ALLOWED,
          "uaf_approval_required",
          "This account has a device by now, which must approve any other.");
    }
    if (warrant.sponsor() != null && !Devices.isTrusted(user, warrant.sponsor())) {
      throw new Refused(
          Problem.NOT_ALLOWED,
          "uaf_sponsor_gone",
          "The device that asked for this link has been removed or blocked.");
    }
    if (count >= MOST_DEVICES) {
      throw new Refused(
          Problem.NOT_ALLOWED,
          "uaf_too_many_devices",
          "An account can have " + MOST_DEVICES + " devices. Remove one first.");
    }
    return user;
  }

  private RegistrationRequest request(HandOff handOff, @Nullable UserModel user) throws Refused {
    // The holder of a blocked key needs a new one, and so is not turned away as a duplicate.
    List<KeyName> keys =
        user == null
            ? List.of()
            : Devices.of(user).stream().filter(own -> !own.blocked()).map(Device::key).toList();
    Policy policy =
        uaf.settings()
            .models()
            .forRegistration(keys)
            .orElseThrow(() -> Verdicts.refused(Refusal.AGAINST_POLICY));
    return uaf.server()
        .startRegistration(
            Bytes.fromBase64Url(handOff.challenge()),
            handOff.handle(),
            warrantOf(handOff).username(),
            policy);
  }

  private Registration verify(RegistrationRequest request, String response) throws Refused {
    Verdict.OfRegistration verdict =
        uaf.server()
            .finishRegistration(
                request,
                UafResponse.of(response),
                key -> devices.find(key).isPresent(),
                Clock.now());
    if (!(verdict instanceof Verdict.Registered registered)) {
      throw Verdicts.refused((Verdict.Refused) verdict);
    }
    uaf.requireProtection(registered.registration());
    return registered.registration();
  }

  private static Warrant warrantOf(HandOff handOff) {
    return StoredJson.read(handOff.question().note(WARRANT), Warrant.class);
  }
}

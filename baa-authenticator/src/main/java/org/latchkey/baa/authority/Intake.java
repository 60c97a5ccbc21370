package org.latchkey.baa.authority;

import java.time.Duration;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.keycloak.common.util.Base64Url;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.latchkey.login.Clock;
import org.latchkey.login.Digests;
import org.latchkey.login.accounts.Accounts;
import org.latchkey.login.calls.WalletCall;
import org.latchkey.login.devices.DeviceRegistry;
import org.latchkey.login.handoff.HandOffHandler;
import org.latchkey.login.http.Problem;
import org.latchkey.login.http.RateLimit;
import org.latchkey.login.http.Refused;
import org.latchkey.login.signals.Transmitter;
import org.latchkey.protocols.behaviour.BadRecord;
import org.latchkey.protocols.behaviour.Judgement;
import org.latchkey.protocols.behaviour.Records;

/** Takes one batch of records from the device that signed for it. */
final class Intake {
  /** Judging is costly. */
  private static final RateLimit BATCHES =
      new RateLimit("behaviour_batches", 100, Duration.ofMinutes(10));

  /** Also bounds the attempts that are too close to call, and so earn no strike. */
  private static final RateLimit MISSES =
      new RateLimit("behaviour_misses", 15, Duration.ofHours(1));

  private final KeycloakSession session;
  private final Behave.Ticket ticket;
  private final Policy policy;

  Intake(KeycloakSession session, Behave.Ticket ticket) throws Refused {
    this.session = session;
    this.ticket = ticket;
    this.policy = Policy.of(session);
  }

  HandOffHandler.Accepted take(String text) throws Refused {
    UserModel user = Accounts.usable(session, ticket.userId());
    BATCHES.count(session, ticket.deviceId());
    if (!Digests.areEqual(
        Digests.sha256Hex(text), HexFormat.of().formatHex(Base64Url.decode(ticket.digest())))) {
      throw new Refused(
          Problem.NOT_ACCEPTED,
          "behaviour_not_signed",
          "These are not the records that the device signed for.");
    }
    // Devices before the dossier: a wallet's call locks them in that order too.
    List<DeviceRegistry.Trusted> devices = DeviceRegistry.of(session).holdTrusted(user);
    DeviceRegistry.Trusted device =
        devices.stream()
            .filter(trusted -> trusted.id().equals(ticket.deviceId()))
            .findAny()
            .orElseThrow(Intake::lockedOut);
    Dossiers stored = Dossiers.toChange(session, user);
    var caller = new WalletCall.CallingDevice(session, user, device.id());
    Assessor assessor = new Assessor(policy, device.id(), Clock.now());
    Dossier before = stored.dossier();
    Assessor.Assessment result = assess(assessor, stored, before, text);

    if (!result.dossier().equals(before)) {
      stored.save(result.dossier(), policy);
    }
    if (result.dossier().isReady() && !before.isReady()) {
      Reports.tell(caller, "founded", "latchkeyBehaviourFounded");
    } else {
      Reports.log(caller, findingOf(result));
    }
    Assessor.LockOut lockOut = assessor.lockOutAfter(result);
    if (lockOut != Assessor.LockOut.NONE) {
      (lockOut == Assessor.LockOut.EVERY_DEVICE ? devices : List.of(device))
          .forEach(each -> lockOut(user, each));
      throw lockedOut();
    }
    return new HandOffHandler.Accepted(
        Map.of(Check.FINDING, findingOf(result), Check.DEVICE, device.id()), reply(result, stored));
  }

  private Assessor.Assessment assess(
      Assessor assessor, Dossiers stored, Dossier dossier, String text) throws Refused {
    // A service's request must never be the occasion on which a profile is founded.
    if (ticket.request() != null && (text.isEmpty() || !dossier.isReady())) {
      return assessor.recall(dossier);
    }
    try {
      Records records = Records.parse(text);
      return dossier.isReady()
          ? judge(assessor, stored, dossier, records)
          : assessor.found(dossier, records);
    } catch (BadRecord e) {
      throw new Refused(
          Problem.BAD_REQUEST, "behaviour_bad_record", Objects.requireNonNull(e.getMessage()));
    }
  }

  private Assessor.Assessment judge(
      Assessor assessor, Dossiers stored, Dossier dossier, Records records)
      throws Refused, BadRecord {
    RateLimit.Attempt attempt = MISSES.count(session, ticket.userId());
    boolean missed = false;
    try {
      Assessor.Assessment result = assessor.judge(dossier, records, stored.population(policy));
      missed = result.isMiss();
      return result;
    } finally {
      if (!missed) {
        attempt.forgive();
      }
    }
  }

  private void lockOut(UserModel user, DeviceRegistry.Trusted device) {
    if (DeviceRegistry.of(session).lockOut(user, device.id())) {
      Transmitter.deviceLockedOut(session, user, device.id(), "Sustained behaviour mismatch");
      Reports.tell(
          new WalletCall.CallingDevice(session, user, device.id()),
          "locked_out",
          "latchkeyBehaviourLockedOut",
          device.name());
    }
  }

  private Map<String, Object> reply(Assessor.Assessment result, Dossiers stored) {
    Map<String, Object> reply = new LinkedHashMap<>();
    reply.put("verdict", result.verdict().wireName());
    if (result.reason() != null) {
      reply.put("reason", findingOf(result));
    }
    reply.put("enrolled", result.enrolled());
    reply.put("kept", Kept.describe(stored, policy, ticket.deviceId()));
    return reply;
  }

  /** The verdict, or why there is none. */
  private static String findingOf(Assessor.Assessment result) {
    Judgement.Reason reason = result.reason();
    return reason == null ? result.verdict().wireName() : reason.name().toLowerCase(Locale.ROOT);
  }

  private static Refused lockedOut() {
    return new Refused(
        Problem.LOCKED_OUT,
        "behaviour_locked_out",
        "This device is locked out, because it was not used the way its owner uses it. Use another"
            + " device, or ask your administrator for an invitation.");
  }
}

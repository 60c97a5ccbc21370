package org.latchkey.uaf.devices;

import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.keycloak.common.util.Time;
import org.keycloak.credential.CredentialModel;
import org.keycloak.events.Details;
import org.keycloak.events.EventType;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.ModelDuplicateException;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.models.utils.KeycloakModelUtils;
import org.latchkey.login.Clock;
import org.latchkey.login.Digests;
import org.latchkey.login.accounts.Accounts;
import org.latchkey.login.accounts.DeviceLost;
import org.latchkey.login.devices.DeviceLogIns;
import org.latchkey.login.store.Tables;
import org.latchkey.login.text.PlainText;
import org.latchkey.protocols.uaf.KeyName;
import org.latchkey.protocols.uaf.Registration;
import org.latchkey.uaf.settings.UafRealm;

/** A realm's devices. */
public final class Devices {
  private final KeycloakSession session;
  private final RealmModel realm;

  /** A device found by its key, with the counter of its last accepted signature. */
  public record Enrolled(UserModel user, Device device, long counter) {
    public Registration registration() {
      return device.registration().withCounter(counter);
    }
  }

  public Devices(KeycloakSession session) {
    this(session, session.getContext().getRealm());
  }

  Devices(KeycloakSession session, RealmModel realm) {
    this.session = session;
    this.realm = realm;
  }

  /** Blocked ones included. */
  public static List<Device> of(UserModel user) {
    return user.credentialManager()
        .getStoredCredentialsByTypeStream(UafRealm.ID)
        .map(DeviceFormat::read)
        .toList();
  }

  public static boolean areOwnedBy(UserModel user) {
    return user.credentialManager()
        .getStoredCredentialsByTypeStream(UafRealm.ID)
        .findAny()
        .isPresent();
  }

  public static Optional<Device> byId(UserModel user, String id) {
    return of(user).stream().filter(device -> device.id().equals(id)).findAny();
  }

  /** Whether the account still has this device, and the device can still sign. */
  public static boolean isTrusted(UserModel user, String id) {
    return byId(user, id).filter(device -> !device.blocked()).isPresent();
  }

  public Optional<Enrolled> find(KeyName key) {
    KeyEntity row = tables().find(KeyEntity.class, rowId(key));
    UserModel user = row == null ? null : session.users().getUserById(realm, row.userId);
    return user == null
        ? Optional.empty()
        : byId(user, row.credentialId).map(device -> new Enrolled(user, device, row.counter));
  }

  public Optional<Instant> lastUse(Device device) {
    return Optional.ofNullable(tables().find(KeyEntity.class, rowId(device.key())))
        .map(row -> row.lastUsed)
        .map(Instant::ofEpochMilli);
  }

  public Device add(UserModel user, Registration key, String model, String wantedName) {
    String modelName = PlainText.name(model);
    Device device =
        new Device(
            KeycloakModelUtils.generateId(),
            DeviceNames.unique(wantedName, modelName, of(user).stream().map(Device::name).toList()),
            Clock.now(),
            modelName,
            key,
            false);
    store(user, DeviceFormat.write(device));
    report(EventType.UPDATE_CREDENTIAL, user, device);
    return device;
  }

  /** Stores a new or imported credential, with its row in the index. */
  CredentialModel store(UserModel user, CredentialModel credential) {
    Device device = DeviceFormat.read(credential);
    Registration key = device.registration();
    if (find(key.key()).isPresent()) {
      throw new ModelDuplicateException("This realm has a device with that key already");
    }
    CredentialModel stored = user.credentialManager().createStoredCredential(credential);
    KeyEntity row = new KeyEntity();
    row.id = rowId(key.key());
    row.realmId = realm.getId();
    row.userId = user.getId();
    row.credentialId = stored.getId();
    row.counter = key.counter();
    row.blocked = device.blocked();
    tables().merge(row);
    return stored;
  }

  /**
   * Saves an asserted counter and the time.
   *
   * @return false if another request has meanwhile blocked the key, or saved a counter as high
   */
  public boolean recordUse(Enrolled signer, long asserted) {
    // A model that keeps no counter says zero, even if its metadata once promised one.
    boolean counts = asserted > 0;
    return tables()
            .createQuery(
                "update LatchkeyUafKey set counter = :counter, lastUsed = :now"
                    + " where id = :id and counter < :above and blocked = false")
            .setParameter("counter", counts ? asserted : signer.counter())
            .setParameter("above", counts ? asserted : signer.counter() + 1)
            .setParameter("now", Time.currentTimeMillis())
            .setParameter("id", rowId(signer.device().key()))
            .executeUpdate()
        == 1;
  }

  /** Locks the rows of the user's keys, and gives the ids of the devices that are not blocked. */
  public Set<String> holdUnblocked(UserModel user) {
    return tables()
        .createQuery(
            "from LatchkeyUafKey where realmId = :realm and userId = :user order by id",
            KeyEntity.class)
        .setParameter("realm", realm.getId())
        .setParameter("user", user.getId())
        .setLockMode(LockModeType.PESSIMISTIC_WRITE)
        .getResultList()
        .stream()
        .filter(row -> !row.blocked)
        .map(row -> row.credentialId)
        .collect(Collectors.toSet());
  }

  /** Returns whether the device was still unblocked. Of concurrent callers, one gets true. */
  public boolean block(UserModel user, Device device) {
    int changed =
        tables()
            .createQuery(
                "update LatchkeyUafKey set blocked = true where id = :id and blocked = false")
            .setParameter("id", rowId(device.key()))
            .executeUpdate();
    if (changed == 1) {
      user.credentialManager().updateStoredCredential(DeviceFormat.write(device.asBlocked()));
      distrust(user, device.id());
    }
    return changed == 1;
  }

  /** {@link DeviceRemovals} hears the event and does the rest, as it does for the consoles. */
  public void remove(UserModel user, Device device) {
    user.credentialManager().removeStoredCredentialById(device.id());
    report(EventType.REMOVE_CREDENTIAL, user, device);
  }

  /** Ends what the device was given: its sessions, and whatever other extensions issued to it. */
  void distrust(UserModel user, String id) {
    // First, since it waits for services, and a revocation locks a row that all accounts share.
    DeviceLogIns.end(session, user, id);
    session.getKeycloakSessionFactory().publish(new DeviceLost(session, user, id));
  }

  void unindex(UserModel user, String id) {
    tables()
        .createQuery(
            "delete from LatchkeyUafKey"
                + " where realmId = :realm and userId = :user and credentialId = :credential")
        .setParameter("realm", realm.getId())
        .setParameter("user", user.getId())
        .setParameter("credential", id)
        .executeUpdate();
  }

  private void report(EventType type, UserModel user, Device device) {
    Accounts.event(session, type, user)
        .detail(Details.CREDENTIAL_TYPE, UafRealm.ID)
        .detail(Details.CREDENTIAL_ID, device.id())
        .detail(Details.CREDENTIAL_USER_LABEL, device.name())
        .detail("aaid", device.key().aaid().value())
        .detail("protection", device.protection())
        .success();
  }

  private String rowId(KeyName key) {
    return Digests.sha256Hex(realm.getId() + "\n" + key);
  }

  private EntityManager tables() {
    return Tables.of(session);
  }
}

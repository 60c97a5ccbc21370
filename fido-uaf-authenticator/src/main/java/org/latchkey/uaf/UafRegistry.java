package org.latchkey.uaf;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.keycloak.authentication.RequiredActionContext;
import org.keycloak.authentication.RequiredActionProvider;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.latchkey.login.devices.DeviceRegistry;
import org.latchkey.uaf.approval.Approval;
import org.latchkey.uaf.approval.Guarded;
import org.latchkey.uaf.devices.Devices;
import org.latchkey.uaf.settings.UafRealm;

/** Offers the realm's devices to other extensions. */
public final class UafRegistry implements DeviceRegistry {
  private final KeycloakSession session;

  /** Registers it. */
  @AutoService(DeviceRegistry.Factory.class)
  public static final class Registries extends DeviceRegistry.Factory {
    public Registries() {
      super(UafRealm.ID);
    }

    @Override
    public DeviceRegistry create(KeycloakSession session) {
      return new UafRegistry(session);
    }
  }

  UafRegistry(KeycloakSession session) {
    this.session = session;
  }

  @Override
  public List<DeviceRegistry.Trusted> trusted(UserModel user) {
    return Devices.of(user).stream()
        .filter(device -> !device.blocked())
        .map(
            device ->
                new DeviceRegistry.Trusted(
                    device.id(),
                    device.name(),
                    Map.of(
                        "aaid",
                        device.key().aaid().value(),
                        "keyID",
                        device.key().keyId().toBase64Url())))
        .toList();
  }

  @Override
  public List<DeviceRegistry.Trusted> holdTrusted(UserModel user) {
    Set<String> unblocked = new Devices(session).holdUnblocked(user);
    return trusted(user).stream().filter(device -> unblocked.contains(device.id())).toList();
  }

  @Override
  public boolean lockOut(UserModel user, String deviceId) {
    return Devices.byId(user, deviceId)
        .filter(device -> new Devices(session).block(user, device))
        .isPresent();
  }

  @Override
  public RequiredActionProvider guard(DeviceRegistry.Deed deed, RequiredActionProvider action) {
    return Guarded.as(deed, action);
  }

  @Override
  public Optional<String> approver(RequiredActionContext context) {
    return new Approval(context).givenBy();
  }
}

package org.latchkey.uaf.devices;

import com.google.auto.service.AutoService;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.keycloak.credential.CredentialMetadata;
import org.keycloak.credential.CredentialModel;
import org.keycloak.credential.CredentialProvider;
import org.keycloak.credential.CredentialProviderFactory;
import org.keycloak.credential.CredentialTypeMetadata;
import org.keycloak.credential.CredentialTypeMetadataContext;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.latchkey.login.store.StoredJson;
import org.latchkey.uaf.settings.UafRealm;

/** Shows devices in Keycloak's account and admin consoles, and takes them in from an import. */
public final class DeviceCredentials implements CredentialProvider<CredentialModel> {
  private final KeycloakSession session;

  /** Registers the credential type. */
  @AutoService(CredentialProviderFactory.class)
  @SuppressWarnings("rawtypes") // Keycloak's service interface is generic.
  public static final class Factory implements CredentialProviderFactory<DeviceCredentials> {
    @Override
    public String getId() {
      return UafRealm.ID;
    }

    @Override
    public DeviceCredentials create(KeycloakSession session) {
      return new DeviceCredentials(session);
    }
  }

  public DeviceCredentials(KeycloakSession session) {
    this.session = session;
  }

  @Override
  public String getType() {
    return UafRealm.ID;
  }

  @Override
  public CredentialModel createCredential(RealmModel realm, UserModel user, CredentialModel model) {
    return new Devices(session, realm).store(user, model);
  }

  @Override
  public boolean deleteCredential(RealmModel realm, UserModel user, String credentialId) {
    Optional<Device> device = Devices.byId(user, credentialId);
    device.ifPresent(found -> new Devices(session, realm).remove(user, found));
    return device.isPresent();
  }

  /** A copy, since Keycloak blanks parts of what it gets and the original may be the cached one. */
  @Override
  public CredentialModel getCredentialFromModel(CredentialModel model) {
    return model.shallowClone();
  }

  /** What the admin console lists under "Show data". */
  @Override
  public CredentialModel getCredentialForPresentationFromModel(CredentialModel model) {
    Device device = DeviceFormat.read(model);
    Map<String, String> data = new LinkedHashMap<>();
    data.put("model", device.model());
    data.put("aaid", device.key().aaid().value());
    data.put("protection", device.protection());
    data.put("lastUsed", lastUse(device).orElse("never"));
    data.put("blocked", Boolean.toString(device.blocked()));
    CredentialModel shown = getCredentialFromModel(model);
    shown.setCredentialData(StoredJson.write(data));
    return shown;
  }

  /** What the account console lists beside a device's name. */
  @Override
  public CredentialMetadata getCredentialMetadata(
      CredentialModel model, CredentialTypeMetadata type) {
    Device device = DeviceFormat.read(model);
    CredentialMetadata shown = new CredentialMetadata();
    shown.setCredentialModel(model);
    lastUse(device)
        .map(
            time ->
                new CredentialMetadata.LocalizedMessage("latchkeyLastUsed", new Object[] {time}))
        .ifPresent(line -> shown.setInfoProperties(List.of(line)));
    if (device.blocked()) {
      shown.setWarningMessageTitle("latchkeyBlockedTitle");
      shown.setWarningMessageDescription("latchkeyBlockedAdvice");
    }
    return shown;
  }

  @Override
  public CredentialTypeMetadata getCredentialTypeMetadata(CredentialTypeMetadataContext context) {
    return CredentialTypeMetadata.builder()
        .type(UafRealm.ID)
        .category(CredentialTypeMetadata.Category.PASSWORDLESS)
        .displayName(UafRealm.ID + "-display-name")
        .helpText(UafRealm.ID + "-help-text")
        .iconCssClass("kcAuthenticatorOTPClass")
        .createAction(UafRealm.ENROL_ACTION)
        .removeable(true)
        .build(session);
  }

  private Optional<String> lastUse(Device device) {
    return new Devices(session).lastUse(device).map(Labels::minute);
  }
}

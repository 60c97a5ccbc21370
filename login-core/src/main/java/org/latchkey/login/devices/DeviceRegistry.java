package org.latchkey.login.devices;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.keycloak.authentication.RequiredActionContext;
import org.keycloak.authentication.RequiredActionProvider;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.keycloak.provider.Provider;
import org.keycloak.provider.Spi;
import org.latchkey.login.SimpleFactory;
import org.latchkey.login.SimpleSpi;
import org.latchkey.login.text.Wording;

/** A realm's devices, as the extension that enrols them offers them to the others. */
public interface DeviceRegistry extends Provider {
  /** A device that can sign, with the name of its key as the wallet protocol spells it. */
  record Trusted(String id, String name, Map<String, String> key) {}

  /** Words an act for the user to approve, such as "link your phone number". */
  interface Deed {
    String words(RequiredActionContext context, Wording wording);
  }

  /** Makes the registry. */
  abstract class Factory extends SimpleFactory<DeviceRegistry> {
    protected Factory(String id) {
      super(id);
    }
  }

  /** Registers the SPI. */
  @AutoService(Spi.class)
  final class RegistrySpi extends SimpleSpi<DeviceRegistry> {
    public RegistrySpi() {
      super("latchkey-device-registry", DeviceRegistry.class, Factory.class);
    }
  }

  /** Fails if no extension that enrols devices is installed, since nothing could be approved. */
  static DeviceRegistry of(KeycloakSession session) {
    return Objects.requireNonNull(
        session.getProvider(DeviceRegistry.class),
        "This needs latchkey-fido-uaf-authenticator in providers/");
  }

  List<Trusted> trusted(UserModel user);

  /** The same past every cache. None of them signs or is blocked until this transaction ends. */
  List<Trusted> holdTrusted(UserModel user);

  /** The device signs nothing from now on, and its log-ins end. False if it could not before. */
  boolean lockOut(UserModel user, String deviceId);

  /** The same action, which runs only once one of the user's devices has approved the deed. */
  RequiredActionProvider guard(Deed deed, RequiredActionProvider action);

  /** The device that approved the running action. An account without one needs no approval. */
  Optional<String> approver(RequiredActionContext context);

  @Override
  default void close() {}
}

package org.latchkey.uaf.enrolment;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.stream.Stream;
import org.keycloak.authentication.RequiredActionFactory;
import org.keycloak.authentication.RequiredActionProvider;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.RequiredActionConfigModel;
import org.keycloak.provider.ProviderConfigProperty;
import org.keycloak.userprofile.ValidationException;
import org.keycloak.validate.ValidationError;
import org.latchkey.login.SimpleFactory;
import org.latchkey.uaf.approval.Act;
import org.latchkey.uaf.approval.Guarded;
import org.latchkey.uaf.settings.InvalidSetting;
import org.latchkey.uaf.settings.UafRealm;
import org.latchkey.uaf.settings.UafSettings;

/** Registers the required action, whose form holds the realm's settings for devices. */
@AutoService(RequiredActionFactory.class)
public final class EnrolActionFactory extends SimpleFactory<RequiredActionProvider>
    implements RequiredActionFactory {
  public EnrolActionFactory() {
    super(UafRealm.ENROL_ACTION);
  }

  @Override
  public RequiredActionProvider create(KeycloakSession session) {
    return Guarded.as(Act.ADD_DEVICE, new EnrolAction());
  }

  @Override
  public String getDisplayText() {
    return "Enrol a device";
  }

  @Override
  public List<ProviderConfigProperty> getConfigMetadata() {
    return Stream.concat(UafSettings.FORM.stream(), MAX_AUTH_AGE_CONFIG_PROPERTIES.stream())
        .toList();
  }

  @Override
  public void validateConfig(
      KeycloakSession session, RealmModel realm, RequiredActionConfigModel model) {
    RequiredActionFactory.super.validateConfig(session, realm, model);
    try {
      UafSettings.parse(model.getConfig());
    } catch (InvalidSetting e) {
      throw new ValidationException(new ValidationError(getId(), e.key(), e.getMessage()));
    }
  }
}

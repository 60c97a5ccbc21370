package org.latchkey.uaf.enrolment;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.keycloak.authentication.FormActionFactory;
import org.keycloak.authentication.FormContext;
import org.keycloak.authentication.forms.RegistrationUserCreation;
import org.keycloak.models.UserModel;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.keycloak.userprofile.Attributes;
import org.latchkey.login.store.StoredJson;

/** Keycloak's registration form, which here keeps what was typed and creates nothing yet. */
@AutoService(FormActionFactory.class)
public final class SignUpForm extends RegistrationUserCreation {
  private static final String TYPED = "latchkey.sign-up";

  static Optional<Warrant> typedIn(AuthenticationSessionModel tab) {
    return Optional.ofNullable(tab.getAuthNote(TYPED))
        .map(json -> StoredJson.read(json, Warrant.class));
  }

  @Override
  public String getId() {
    return "latchkey-sign-up-form";
  }

  @Override
  public String getDisplayType() {
    return "Latchkey sign-up form";
  }

  @Override
  public String getHelpText() {
    return "Checks the user name and profile, in place of Registration User Profile Creation. The"
        + " step Latchkey device sign-up must follow the form, and creates the account.";
  }

  @Override
  public void success(FormContext context) {
    Attributes typed =
        getOrCreateUserProfile(context, context.getHttpRequest().getDecodedFormParameters())
            .getAttributes();
    Warrant warrant = Warrant.signUp(typed.getFirst(UserModel.USERNAME), typed.getWritable());
    context.getAuthenticationSession().setAuthNote(TYPED, StoredJson.write(warrant));
  }
}

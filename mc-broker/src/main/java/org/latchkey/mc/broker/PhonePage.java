package org.latchkey.mc.broker;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycloak.forms.login.LoginFormsProvider;
import org.keycloak.models.IdentityProviderModel;
import org.keycloak.models.UserModel;
import org.latchkey.login.consent.ServiceRequest;
import org.latchkey.login.providers.Setback;
import org.latchkey.login.providers.Visit;
import org.latchkey.login.text.PlainText;
import org.latchkey.login.text.Wording;
import org.latchkey.mc.PhoneNumber;
import org.latchkey.mc.internal.settings.Settings;

/** The page that asks for a number, or for consent to pass the linked one on. */
final class PhonePage {
  private final Visit visit;

  PhonePage(Visit visit) {
    this.visit = visit;
  }

  Optional<String> typed() {
    return visit.field("phone");
  }

  void askForNumber(IdentityProviderModel provider, String typed, @Nullable Setback setback) {
    LoginFormsProvider form =
        form()
            .setAttribute("typed", PlainText.name(typed))
            .setAttribute("canChoose", Settings.discovers(provider.getConfig()));
    if (setback != null) {
      form.setAttribute("setbackKey", setback.messageKey())
          .setAttribute("cause", setback.eventError());
    }
    show(form);
  }

  void askForConsent(PhoneNumber number) {
    show(form().setAttribute("linkedNumber", number.masked()));
  }

  private LoginFormsProvider form() {
    UserModel user = visit.tab().getAuthenticatedUser();
    Wording wording = Wording.of(visit.session(), user);
    return visit
        .form()
        .setAttribute(
            "service", new ServiceRequest(visit.session(), visit.tab()).service(wording).name())
        .setAttribute("userIsKnown", user != null)
        .setAttribute("sharesNumber", RelayMapper.wouldShareNumber(visit));
  }

  private void show(LoginFormsProvider form) {
    visit.show(form.createForm("latchkey-phone.ftl"));
  }
}

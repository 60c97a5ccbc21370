package org.latchkey.protocols.uaf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.latchkey.protocols.uaf.Fixtures.SERVER;
import static org.latchkey.protocols.uaf.Fixtures.finish;

import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.Freshness;
import org.latchkey.protocols.uaf.DeregistrationRequest.Target;

class WalletJourneyTest {
  private final AcceptedModels models = AcceptedModels.of(Metadata.builtIn(), List.of());
  private final Phone phone = Phone.wallet();

  @Test
  void walletEnrolsLogsInConfirmsAndIsRemoved() throws Exception {
    RegistrationRequest enrol = Fixtures.registration(models.forRegistration(List.of()).get());
    assertThat(phone.client().canRegister(enrol, List.of())).isTrue();
    Registration key = Fixtures.registered(finish(SERVER, enrol, phone.register(enrol)));
    assertThat(key.key()).isEqualTo(new KeyName(Metadata.WALLET_AAID, phone.keyId()));
    assertThat(key.protection()).isEqualTo(Protection.SOFTWARE);
    assertThat(key.attestationType()).isEqualTo(AttestationType.BASIC_SURROGATE);

    AuthenticationRequest logIn = Fixtures.authentication(models.forAnyUser().get());
    assertThat(finish(SERVER, logIn, phone.authenticate(logIn, 1), key))
        .isEqualTo(new Verdict.Authenticated(List.of(key.withCounter(1)), false));

    AuthenticationRequest pay =
        Fixtures.authentication(models.forKeys(List.of(key.key())).get()).withText("Pay 5 €");
    assertThat(phone.client().canAuthenticate(pay, phone.keyId())).isTrue();
    assertThat(finish(SERVER, pay, phone.authenticate(pay, 2), key.withCounter(1)))
        .isEqualTo(new Verdict.Authenticated(List.of(key.withCounter(2)), true));

    String removal = SERVER.deregistration(List.of(Target.key(key.key()))).toJson();
    DeregistrationRequest received = (DeregistrationRequest) UafRequest.parse(removal);
    assertThat(received.covers(key.key())).isTrue();
    assertThat(received.covers(Phone.wallet().key())).isFalse();
  }

  @Test
  void eachAuthenticationHasAFreshNonce() throws Exception {
    AuthenticationRequest logIn = Fixtures.authentication(models.forAnyUser().get());
    var fresh = new Freshness();
    for (int run = 0; run < 2; run++) {
      Bytes encoded = Bytes.copyOf(phone.authenticate(logIn, 1).assertion());
      var assertion = (AuthenticationAssertion) Assertion.parse(encoded, new Defects());
      fresh.check("the nonce", 256, new BigInteger(1, assertion.nonce().toArray()));
    }
  }

  @Test
  void walletThatHoldsOneOfTheUsersKeysDoesNotEnrolAgain() {
    RegistrationRequest request =
        Fixtures.registration(models.forRegistration(List.of(phone.key())).get());
    assertThat(phone.client().canRegister(request, List.of(phone.keyId()))).isFalse();
    assertThat(phone.client().canRegister(request, List.of(Bytes.random(32)))).isTrue();
  }

  @Test
  void walletOffersOnlyAKeyThatThePolicyNames() {
    AuthenticationRequest request =
        Fixtures.authentication(models.forKeys(List.of(phone.key())).get());
    assertThat(phone.client().canAuthenticate(request, Bytes.random(32))).isFalse();
  }
}

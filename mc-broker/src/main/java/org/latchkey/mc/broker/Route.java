package org.latchkey.mc.broker;

import java.net.URI;
import java.util.Comparator;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.keycloak.crypto.SignatureProvider;
import org.keycloak.jose.jws.JWSBuilder;
import org.keycloak.models.IdentityProviderModel;
import org.keycloak.models.IdentityProviderQuery;
import org.keycloak.models.KeycloakSession;
import org.keycloak.vault.VaultStringSecret;
import org.latchkey.login.Clock;
import org.latchkey.login.store.ClusterStore;
import org.latchkey.mc.PhoneNumber;
import org.latchkey.mc.Trouble;
import org.latchkey.mc.internal.discovery.Discovery;
import org.latchkey.mc.internal.discovery.Finding;
import org.latchkey.mc.internal.discovery.Finding.Identified;
import org.latchkey.mc.internal.discovery.Network;
import org.latchkey.mc.internal.profile.Gateway;
import org.latchkey.mc.internal.profile.Gateways;
import org.latchkey.mc.internal.profile.Hint;
import org.latchkey.mc.internal.profile.Keys;
import org.latchkey.mc.internal.profile.SimRequest;
import org.latchkey.mc.internal.settings.CamaraSettings;
import org.latchkey.mc.internal.settings.Settings;
import org.latchkey.mc.internal.signals.Atp;
import org.latchkey.mc.internal.signals.CamaraTokens;
import org.latchkey.mc.internal.signals.Signals;
import org.latchkey.mc.internal.signals.SwapApi;
import org.latchkey.mc.internal.wire.Cache;
import org.latchkey.mc.internal.wire.Credentials;
import org.latchkey.mc.internal.wire.OperatorFault;

/** The way to a number's operator: one of the realm's Mobile Connect identity providers. */
final class Route {
  private final KeycloakSession session;
  private final String alias;
  private final Settings settings;
  private final KeycloakTransport transport;
  private final Cache cache;

  /** Where the browser has to go: to the operator, or first to a page for choosing one. */
  sealed interface Destination {}

  record Found(SimRequest request) implements Destination {}

  record Selection(URI page) implements Destination {}

  Route(KeycloakSession session, IdentityProviderModel provider) throws OperatorFault {
    if (!MobileConnectProvider.ID.equals(provider.getProviderId())) {
      throw new OperatorFault(
          Trouble.MISCONFIGURED, provider.getAlias() + " is not a Mobile Connect provider");
    }
    this.session = session;
    this.alias = provider.getAlias();
    this.settings = Settings.from(provider.getConfig());
    this.transport = new KeycloakTransport(session, settings.timeout());
    this.cache = new ClusterCache(new ClusterStore(session, "operators"));
  }

  /** The provider with the longest prefix of this number; of equals, the first by alias. */
  static Route to(KeycloakSession session, PhoneNumber number) throws OperatorFault {
    ToIntFunction<IdentityProviderModel> fit = it -> Settings.from(it.getConfig()).fit(number);
    IdentityProviderModel best =
        session
            .identityProviders()
            .getAllStream(IdentityProviderQuery.userAuthentication())
            .filter(it -> it.isEnabled() && MobileConnectProvider.ID.equals(it.getProviderId()))
            .filter(it -> fit.applyAsInt(it) >= 0)
            .min(
                Comparator.comparingInt(fit)
                    .reversed()
                    .thenComparing(IdentityProviderModel::getAlias))
            .orElseThrow(
                () ->
                    new OperatorFault(Trouble.UNSUPPORTED_OPERATOR, "no provider has its prefix"));
    return new Route(session, best);
  }

  String alias() {
    return alias;
  }

  Settings settings() {
    return settings;
  }

  KeycloakTransport transport() {
    return transport;
  }

  Destination find(Line line) throws OperatorFault {
    Gateways gateways = new Gateways(settings.hosts(), transport, cache);
    if (!settings.discovers()) {
      return found(gateways.at(settings.url(), credentials()), line, null, null);
    }
    Network network = line.network();
    Finding finding = network == null ? discovery().find(line.number()) : discovery().find(network);
    if (finding instanceof Identified operator) {
      Gateway gateway = gateways.linkedBy(operator.links(), operator.credentials());
      return found(gateway, line, operator.subscriberId(), operator.subscriberToken());
    }
    if (network != null) {
      throw new OperatorFault(Trouble.UNSUPPORTED_OPERATOR, "discovery does not know " + network);
    }
    return selection(finding);
  }

  /** For a user who wants to choose the operator. */
  Destination choose(Line line) throws OperatorFault {
    return settings.discovers() ? selection(discovery().findNobody()) : find(line);
  }

  Keys keys(Gateway gateway) {
    return new Keys(gateway.keysUrl(), transport, cache);
  }

  void forget(Line line) {
    discovery().forget(line.number(), line.network());
  }

  Signals signals(Gateway gateway) {
    URI atpUrl = gateway.userInfoUrl();
    Atp atp =
        settings.atp() && atpUrl != null
            ? new Atp(
                gateway.tokenUrl(),
                atpUrl,
                gateway.credentials(),
                settings.atpFlagPeriod(),
                transport)
            : null;
    CamaraSettings camara = settings.camara();
    if (camara == null) {
      return new Signals(atp, null, null);
    }
    CamaraTokens tokens = tokens(camara);
    URI deviceUrl = camara.deviceSwapUrl();
    return new Signals(
        atp,
        new SwapApi(
            SwapApi.Kind.SIM, camara.simSwapUrl(), camara.simSwapScope(), tokens, transport),
        deviceUrl == null
            ? null
            : new SwapApi(
                SwapApi.Kind.DEVICE, deviceUrl, camara.deviceSwapScope(), tokens, transport));
  }

  private CamaraTokens tokens(CamaraSettings camara) {
    SignatureProvider realmKey = session.getProvider(SignatureProvider.class, camara.algorithm());
    return new CamaraTokens(
        camara.grant(),
        camara.clientId(),
        camara.tokenUrl(),
        camara.backchannelUrl(),
        camara.purpose(),
        claims -> new JWSBuilder().type("JWT").jsonContent(claims).sign(realmKey.signer()),
        length -> Thread.sleep(length.toMillis()),
        transport,
        Clock::now);
  }

  private Found found(Gateway gateway, Line line, @Nullable String id, @Nullable String token)
      throws OperatorFault {
    Hint hint = Hint.of(gateway, line.number(), id, token);
    return new Found(new SimRequest(gateway, line.number(), hint, settings.level()));
  }

  private Selection selection(Finding finding) throws OperatorFault {
    if (finding instanceof Finding.SelectionNeeded needed) {
      return new Selection(settings.hosts().allow(needed.page()));
    }
    throw OperatorFault.badReply("discovery offers no selection page");
  }

  private Discovery discovery() {
    String returnUrl = Selections.returnUrl(session, alias).toString();
    return new Discovery(settings.url(), credentials(), returnUrl, transport, cache, Clock::now);
  }

  private Credentials credentials() {
    Credentials given = settings.credentials();
    try (VaultStringSecret secret = session.vault().getStringSecret(given.secret())) {
      return new Credentials(given.id(), secret.get().orElse(given.secret()));
    }
  }
}

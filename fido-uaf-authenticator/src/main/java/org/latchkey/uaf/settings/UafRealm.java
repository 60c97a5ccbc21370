package org.latchkey.uaf.settings;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.keycloak.common.util.UriUtils;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.RequiredActionProviderModel;
import org.latchkey.login.handoff.Links;
import org.latchkey.login.http.Problem;
import org.latchkey.login.http.Refused;
import org.latchkey.login.http.Routes;
import org.latchkey.protocols.uaf.Protection;
import org.latchkey.protocols.uaf.Refusal;
import org.latchkey.protocols.uaf.Registration;
import org.latchkey.protocols.uaf.TrustedFacets;
import org.latchkey.protocols.uaf.UafServer;

/** The current realm as a UAF server. */
public final class UafRealm {
  /** Of the routes, the log-in step and the credential type alike. */
  public static final String ID = "latchkey-uaf";

  /** The required action whose form holds the settings: the one place a realm has only once. */
  public static final String ENROL_ACTION = "latchkey-enrol-device";

  /** Metadata is slow to parse. An entry is used only while the realm's text is the same. */
  private static final Map<String, Parsed> PARSED = new ConcurrentHashMap<>();

  private final KeycloakSession session;
  private final RealmModel realm;

  private record Parsed(Map<String, String> config, UafSettings settings) {}

  public UafRealm(KeycloakSession session) {
    this.session = session;
    this.realm = session.getContext().getRealm();
  }

  public UafSettings settings() {
    RequiredActionProviderModel action = realm.getRequiredActionProviderByAlias(ENROL_ACTION);
    Map<String, String> config =
        action == null || action.getConfig() == null ? Map.of() : action.getConfig();
    Parsed parsed = PARSED.get(realm.getId());
    if (parsed == null || !parsed.config().equals(config)) {
      try {
        parsed = new Parsed(new HashMap<>(config), UafSettings.parse(config));
      } catch (InvalidSetting e) {
        // Only an import gets past the form's checks. Guessing could accept the wrong devices.
        throw new IllegalStateException(
            "Correct the setting " + e.key() + " of " + ENROL_ACTION + " in " + realm.getName(), e);
      }
      PARSED.put(realm.getId(), parsed);
    }
    return parsed.settings();
  }

  public UafServer server() {
    return new UafServer(
        Routes.realmUrl(session) + "/" + ID + "/facets", facets(), settings().metadata());
  }

  public TrustedFacets facets() {
    List<String> ids = new ArrayList<>();
    ids.add(UriUtils.getOrigin(Routes.realmUrl(session)));
    ids.add(UriUtils.getOrigin(Links.walletUrl(session)));
    ids.addAll(settings().facets());
    return TrustedFacets.of(ids);
  }

  public void requireEnrolmentEnabled() throws Refused {
    RequiredActionProviderModel action = realm.getRequiredActionProviderByAlias(ENROL_ACTION);
    if (action == null || !action.isEnabled()) {
      throw new Refused(
          Problem.NOT_ALLOWED,
          "enrolment_disabled",
          "No device can be enrolled here until an administrator enables the required action "
              + ENROL_ACTION
              + ".");
    }
  }

  /** A UAF policy can ask what a model claims; only this asks what the key's attestation proved. */
  public void requireProtection(Registration key) throws Refused {
    if (settings().requireHardware() && key.protection() == Protection.SOFTWARE) {
      throw new Refused(
              Problem.NOT_ACCEPTED,
              "uaf_software_key",
              "Only devices that prove that their key is held in hardware are accepted here.")
          .withUafStatus(Refusal.AGAINST_POLICY.status());
    }
  }
}

package org.latchkey.mc.internal.settings;

import java.net.URI;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.latchkey.mc.internal.signals.CamaraTokens;

/** An operator's or aggregator's CAMARA APIs, as agreed at onboarding. {@link Field} explains. */
public record CamaraSettings(
    URI simSwapUrl,
    String simSwapScope,
    @Nullable URI deviceSwapUrl,
    String deviceSwapScope,
    String clientId,
    CamaraTokens.Grant grant,
    URI tokenUrl,
    URI backchannelUrl,
    String purpose,
    String algorithm) {

  /** Null if neither API is set up. */
  static @Nullable CamaraSettings from(Map<String, String> config) {
    URI deviceSwapUrl = Field.DEVICE_SWAP_URL.optionalUrl(config);
    if (deviceSwapUrl == null && Field.SIM_SWAP_URL.text(config).isEmpty()) {
      return null;
    }
    var grant =
        CamaraTokens.Grant.valueOf(Field.CAMARA_GRANT.text(config).toUpperCase(Locale.ROOT));
    URI tokenUrl = Field.CAMARA_TOKEN_URL.url(config);
    return new CamaraSettings(
        Field.SIM_SWAP_URL.url(config),
        Field.SIM_SWAP_SCOPE.text(config),
        deviceSwapUrl,
        Field.DEVICE_SWAP_SCOPE.text(config),
        Field.CAMARA_CLIENT_ID.required(config),
        grant,
        tokenUrl,
        grant == CamaraTokens.Grant.CIBA ? Field.CAMARA_BACKCHANNEL_URL.url(config) : tokenUrl,
        Field.CAMARA_PURPOSE.text(config),
        Field.CAMARA_ALGORITHM.text(config));
  }
}

package org.latchkey.wallet.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.security.GeneralSecurityException;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;

class ClientsTest {
  @Test
  void noClientCanResumeAnothersTlsSession() throws GeneralSecurityException {
    assertThat(
            Stream.of(
                    SSLContext.getDefault(),
                    Clients.create().sslContext(),
                    Clients.create().sslContext())
                .map(SSLContext::getClientSessionContext))
        .doesNotHaveDuplicates();
  }
}

package org.latchkey.tests.harness;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jboss.arquillian.container.test.api.RunAsClient;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.latchkey.tests.story.Browser;
import org.latchkey.tests.story.Keycloak;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Service;

/**
 * The base of every flow test. The tests of a class share a fresh {@link #realm} with the service
 * {@link #shop}; each has a {@link #browser} of its own, and the real time.
 */
@ExtendWith(ArquillianExtension.class)
@RunAsClient
@Execution(ExecutionMode.SAME_THREAD) // The server has one clock.
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class FlowTest {
  protected Keycloak keycloak;
  protected Realm realm;
  protected Service shop;
  protected Browser browser;

  private final Deque<AutoCloseable> props = new ArrayDeque<>();

  /** Makes the class's realm: from the {@code idc} template, unless overridden. */
  protected Realm createRealm() {
    return keycloak.realmFrom("idc");
  }

  /** Moves the server's clock ahead until the test ends. */
  protected final void timePasses(Duration time) {
    if (keycloak.clockOffset().isZero()) {
      closeAfterTest(() -> keycloak.setClockOffset(Duration.ZERO));
    }
    keycloak.setClockOffset(keycloak.clockOffset().plus(time));
  }

  /** Starts a real browser for this test. Each has its own cookies, storage and passkeys. */
  protected final Chromium chromium(String... flags) {
    return closeAfterTest(new Chromium(flags));
  }

  /** Catches the realm's mail from now until the test ends. */
  protected final Mailbox mailbox() {
    return closeAfterTest(new Mailbox(realm));
  }

  /** Closes something, such as a second realm, when the test ends. */
  protected final <T extends AutoCloseable> T closeAfterTest(T prop) {
    props.push(prop);
    return prop;
  }

  @BeforeAll
  protected final void openRealm() {
    browser = new Browser();
    keycloak = ManagedKeycloak.running();
    realm = createRealm();
    shop = realm.addService("shop", "{'name': 'Shop'}");
  }

  @BeforeEach
  protected final void beginTest() {
    // What a subclass's @BeforeAll opened would otherwise end with the first test, unnoticed.
    Assertions.assertTrue(props.isEmpty(), "Open props in a test or in @BeforeEach");
    browser = new Browser();
  }

  @AfterEach
  protected final void endTest() {
    var closings = props.stream().<Executable>map(prop -> prop::close).toList();
    props.clear();
    Assertions.assertAll(closings);
  }

  @AfterAll
  protected final void closeRealm() {
    if (realm != null) {
      realm.close();
    }
  }
}

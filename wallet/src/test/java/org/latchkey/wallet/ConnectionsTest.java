package org.latchkey.wallet;

import static java.util.function.Predicate.not;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpClient;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No connection ties an anonymous call to another. */
class ConnectionsTest extends CredentialStory {
  private static List<Integer> portsOf(MockRealm realm, String route) {
    return IntStream.range(0, realm.calls.size())
        .filter(call -> realm.calls.get(call).equals(route))
        .mapToObj(realm.ports::get)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachShowingHasAConnectionOfItsOwn(boolean withCallersClients) {
    receive(idc, "alice");
    Wallet wallet = withCallersClients ? phone.withHttpClients(HttpClient::newHttpClient) : phone;

    wallet.open(verifier.over18()).approve();
    wallet.open(verifier.over18()).refuse();
    wallet.openCode(verifier.realm.url(), MockRealm.CODE).approve();

    assertThat(portsOf(verifier.realm, "open")).hasSize(3).doesNotHaveDuplicates();
  }

  @Test
  void aCatalogueIsFetchedOverAConnectionThatNothingElseUses() {
    receive(idc, "alice");
    daysLater(1).open(idc.realm.login()).approve();

    assertThat(portsOf(idc.realm, "latchkey-credentials"))
        .hasSize(2)
        .allSatisfy(port -> assertThat(idc.realm.ports).containsOnlyOnce(port));
  }

  @Test
  void aLogInNeedsOneConnection() {
    enrol(idc, "alice");
    idc.realm.ports.clear();

    phone.open(idc.realm.login()).approve();

    assertThat(idc.realm.ports).hasSize(2).containsOnly(idc.realm.ports.get(0));
  }

  @Test
  @Timeout(60)
  void theThreadOfARequestEndsOnceTheRequestIsDropped() throws InterruptedException {
    Thread thread = threadOfARefusedRequest();

    while (thread.isAlive()) {
      System.gc();
      thread.join(500);
    }
  }

  private Thread threadOfARefusedRequest() {
    Set<Thread> before = selectorThreads();
    Request request = phone.open(verifier.over18());
    List<Thread> started = selectorThreads().stream().filter(not(before::contains)).toList();
    request.refuse();
    assertThat(started).hasSize(1);
    return started.get(0);
  }

  private static Set<Thread> selectorThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().endsWith("SelectorManager"))
        .collect(Collectors.toSet());
  }
}

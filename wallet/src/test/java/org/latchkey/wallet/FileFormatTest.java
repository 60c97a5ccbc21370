package org.latchkey.wallet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.latchkey.wallet.Failures.assertFails;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import org.latchkey.protocols.Bytes;
import org.latchkey.wallet.WalletException.Reason;

class FileFormatTest {
  private static final String STATE =
      """
      {"version":1,"later":{"price":1.25},"accounts":[{"realm":"https://id.example/realms/idc",\
      "realmName":"Consolidator","username":"alice","deviceName":"Phone","deviceId":"7",\
      "aaid":"4C4B#0001","keyID":"AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA","key":"alias",\
      "counter":41,"confirmed":true,"later":true}]}""";

  /** Version 1 under the PIN 1234, made with argon2-cffi and OpenSSL. It must always open. */
  private static final String VERSION_1_FILE =
      "TEFUQ0hLRVkAAAABAAAAQAAAAAMAAAAEfuz4b3T1V5YI5TOa+kIhW+TbFzP0Afvw8KetIfhECCfK00lnD+5cYw"
          + "kNoGuoomK/Lmr0xyPspRh9aaGr+D48RBJ9s7b4H40YLEXT8gmsaIfoTak+RCiOT7TvseLXEPd7lzV2D5nROw==";

  private static final char[] PIN = "1234".toCharArray();
  private static final Seal SEAL = Seal.create(PIN, MockSeal.CHEAP);
  private static final byte[] FILE = SEAL.close(STATE.getBytes(UTF_8));

  private static byte[] open(byte[] file) {
    Seal.check(file, "file");
    return Seal.of(file, PIN).open(file);
  }

  private static byte[] withChecksum(byte[] file) {
    byte[] sum = Bytes.copyOf(Arrays.copyOf(file, file.length - 32)).sha256().toArray();
    return ByteBuffer.wrap(file).put(file.length - 32, sum).array();
  }

  private static byte[] withNumber(int offset, int value) {
    return withChecksum(ByteBuffer.wrap(FILE.clone()).putInt(offset, value).array());
  }

  private static WalletState state(String json) {
    return WalletState.parse(json.getBytes(UTF_8));
  }

  @Example
  void aFileOfVersion1Opens() {
    assertThat(WalletState.parse(open(Base64.getDecoder().decode(VERSION_1_FILE))).accounts())
        .isEmpty();
  }

  @Property(tries = 50, seed = "1")
  void whatIsSealedOpensAndNeverLooksTheSameTwice(@ForAll byte[] state) {
    assertThat(open(SEAL.close(state))).isEqualTo(state);
    assertThat(SEAL.close(state)).isNotEqualTo(SEAL.close(state));
  }

  @Property(tries = 300, seed = "2")
  void anyFlippedBitIsDamageAndNotAWrongPin(@ForAll("bits") int bit) {
    byte[] file = FILE.clone();
    file[bit / 8] ^= (byte) (1 << (bit % 8));

    assertFails(Reason.DAMAGED, () -> open(file));
  }

  @Property(tries = 100, seed = "3")
  void aMendedChecksumDoesNotHideAChange(@ForAll("bits") int bit) {
    Assume.that(bit / 8 >= 24 && bit / 8 < FILE.length - 32);
    byte[] file = FILE.clone();
    file[bit / 8] ^= (byte) (1 << (bit % 8));

    assertFails(Reason.WRONG_PIN, () -> open(withChecksum(file)));
  }

  @Provide
  Arbitrary<Integer> bits() {
    return Arbitraries.integers()
        .between(0, 8 * FILE.length - 1)
        .withDistribution(RandomDistribution.uniform());
  }

  @Property(tries = 200, seed = "4")
  void noiseIsNeitherAFileNorAState(@ForAll byte[] noise) {
    assertFails(Reason.DAMAGED, () -> open(noise));
    assertFails(Reason.DAMAGED, () -> WalletState.parse(noise));
  }

  @Example
  void aFileCannotAskForEndlessWork() {
    for (int offset : new int[] {12, 16, 20}) {
      for (int value : new int[] {-1, 0, Integer.MAX_VALUE}) {
        assertFails(Reason.DAMAGED, () -> open(withNumber(offset, value))).contains("Argon2");
      }
    }
  }

  @Example
  void aLaterFormatIsNamedAsSuch() {
    assertFails(Reason.NEWER_FORMAT, () -> open(withNumber(8, 2)));
    assertFails(Reason.NEWER_FORMAT, () -> state("{\"version\":2}"));
  }

  @Example
  void membersOfALaterVersionSurviveAChange() {
    WalletState state = state(STATE);

    state.raiseCounter(state.accounts().get(0));

    assertThat(new String(state.bytes(), UTF_8)).isEqualTo(STATE.replace(":41", ":42"));
  }

  @Example
  void aCounterNeverWrapsRound() {
    WalletState state = state(STATE.replace(":41", ":4294967295"));

    assertFails(Reason.UNSUPPORTED, () -> state.raiseCounter(state.accounts().get(0)));
  }

  @Property(tries = 300, seed = "5")
  void aStateIsRefusedAtOnceOrWhollyUsable(@ForAll("states") byte[] bytes) {
    WalletState state;
    try {
      state = WalletState.parse(bytes);
    } catch (WalletException e) {
      assertThat(e.reason()).isEqualTo(Reason.DAMAGED);
      return;
    }
    for (Account account : state.accounts()) {
      assertThat(state.raiseCounter(account)).isPositive();
      assertThat(state.remove(account)).isPresent();
    }
  }

  @Provide
  Arbitrary<byte[]> states() {
    return Mutations.of(STATE);
  }
}

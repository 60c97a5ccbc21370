package org.latchkey.protocols.behaviour;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ProfilesTest {
  private final Engine engine = new Engine(Settings.defaults());
  private final Person alice = new Person(1);

  private Profiles enrol(Profiles profiles, String records) throws BadRecord {
    return engine.enrol(profiles, Records.parse(records));
  }

  @Test
  void tenTypingsMakeItReadyAndFixTheKeys() throws BadRecord {
    Profiles seven = enrol(Profiles.empty(), alice.typings(7));

    assertThat(Profiles.empty().keys()).isEmpty();
    assertThat(seven.keys()).hasValue(Person.KEYS);
    assertThat(seven.missing(Trait.KEYSTROKES)).isEqualTo(3);
    assertThat(enrol(seven, alice.typings(3)).missing(Trait.KEYSTROKES)).isZero();
  }

  @Test
  void storedFormJudgesAlike() throws BadRecord {
    Profiles profiles =
        enrol(
            Profiles.empty(),
            alice.typings(20) + alice.features(Trait.SWIPE, 20, 8) + alice.walk(30, 50, false));
    Records later = Records.parse(alice.typings(5) + alice.features(Trait.SWIPE, 5, 8));

    Profiles read = Profiles.fromBytes(profiles.toBytes());

    assertThat(read.toBytes()).isEqualTo(profiles.toBytes());
    assertThat(engine.judge(read, later, Population.none()).score())
        .isEqualTo(engine.judge(profiles, later, Population.none()).score());
  }

  @Test
  void sizeIsBounded() throws BadRecord {
    Profiles profiles = enrol(Profiles.empty(), alice.typings(600));
    profiles = enrol(profiles, alice.features(Trait.SWIPE, 900, 40));
    profiles = enrol(profiles, alice.features(Trait.GAIT, 60, 600));

    assertThat(profiles.kept(Trait.KEYSTROKES)).isEqualTo(300);
    assertThat(profiles.kept(Trait.SWIPE)).isEqualTo(775);
    assertThat(profiles.kept(Trait.GAIT)).isEqualTo(36);
    assertThat(profiles.toBytes().length).isLessThan(Profiles.MAX_BYTES);
  }

  @Test
  void otherVersionAndCutFormAreRefused() throws BadRecord {
    byte[] bytes = enrol(Profiles.empty(), alice.typings(2)).toBytes();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> Profiles.fromBytes(Arrays.copyOf(bytes, bytes.length - 1)))
        .withMessageContaining("damaged");
    bytes[0] = 2;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Profiles.fromBytes(bytes))
        .withMessageContaining("version 2");
  }

  @Property(tries = 300, seed = "5")
  void damagedFormIsReadOrRefused(@ForAll @IntRange(max = 9999) int place, @ForAll byte value)
      throws BadRecord {
    byte[] bytes = enrol(Profiles.empty(), alice.features(Trait.SWIPE, 2, 5)).toBytes();
    bytes[place % bytes.length] = value;
    try {
      assertThat(Profiles.fromBytes(bytes).kept(Trait.SWIPE)).isEqualTo(2);
    } catch (IllegalArgumentException e) {
      assertThat(e).hasMessageStartingWith("The behaviour profiles ");
    }
  }
}

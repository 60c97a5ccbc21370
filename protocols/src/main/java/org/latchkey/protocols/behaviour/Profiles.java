package org.latchkey.protocols.behaviour;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * All that is kept of one user: a profile for each trait, and traces of their latest records for
 * the copy check. Immutable.
 */
public final class Profiles {
  /** {@link #toBytes} never gives more. */
  public static final int MAX_BYTES = 512 * 1024;

  private static final int VERSION = 1;
  private static final Profiles EMPTY = new Profiles(Map.of(), Map.of());

  private final Map<Trait, Profile> profiles;
  private final Map<Trait, Traces> traces;

  private Profiles(Map<Trait, Profile> profiles, Map<Trait, Traces> traces) {
    this.profiles = profiles;
    this.traces = traces;
  }

  public static Profiles empty() {
    return EMPTY;
  }

  /** How many samples are held: typings, swipes, or windows of a few seconds of a walk. */
  public int kept(Trait trait) {
    return of(trait).map(profile -> profile.samples().size()).orElse(0);
  }

  /** How many more samples are needed before the trait can be judged; 0 if it is ready. */
  public int missing(Trait trait) {
    return Math.max(0, Profile.READY - kept(trait));
  }

  /** How many keys a typing must have; empty until typings with keys are enrolled. */
  public OptionalInt keys() {
    Profile typing = profiles.get(Trait.KEYSTROKES);
    return typing == null || typing.shape().isNamed()
        ? OptionalInt.empty()
        : OptionalInt.of(Typing.keys(typing.shape()));
  }

  Optional<Profile> of(Trait trait) {
    return Optional.ofNullable(profiles.get(trait));
  }

  /** The shape that a batch must fit, given its first record of a trait. */
  Shape shapeFor(Observation first) {
    return of(first.trait()).map(Profile::shape).orElse(first.shape());
  }

  Traces traces(Trait trait) {
    return traces.getOrDefault(trait, Traces.NONE);
  }

  Profiles with(Profile profile) {
    return new Profiles(put(profiles, profile.shape().trait(), profile), traces);
  }

  Profiles with(Trait trait, Traces seen) {
    return new Profiles(profiles, put(traces, trait, seen));
  }

  private static <T> Map<Trait, T> put(Map<Trait, T> map, Trait trait, T value) {
    Map<Trait, T> copy = new EnumMap<>(Trait.class);
    copy.putAll(map);
    copy.put(trait, value);
    return copy;
  }

  /** The stored form, which begins with its version. */
  public byte[] toBytes() {
    var bytes = new ByteArrayOutputStream();
    try (var out = new DataOutputStream(bytes)) {
      out.writeByte(VERSION);
      for (Trait trait : Trait.values()) {
        Profile profile = profiles.get(trait);
        out.writeBoolean(profile != null);
        if (profile != null) {
          profile.write(out);
        }
        traces(trait).write(out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /**
   * Reads what {@link #toBytes} gave.
   *
   * @throws IllegalArgumentException if it is damaged, or of another version
   */
  public static Profiles fromBytes(byte[] bytes) {
    try (var in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      int version = in.readUnsignedByte();
      if (version != VERSION) {
        throw new IllegalArgumentException(
            "The behaviour profiles have version " + version + ", not " + VERSION + ".");
      }
      Profiles read = EMPTY;
      for (Trait trait : Trait.values()) {
        if (in.readBoolean()) {
          read = read.with(Profile.read(trait, in));
        }
        read = read.with(trait, Traces.read(in));
      }
      if (in.available() > 0) {
        throw new IOException("bytes after the end");
      }
      return read;
    } catch (IOException e) {
      throw new IllegalArgumentException("The behaviour profiles are damaged.", e);
    }
  }
}

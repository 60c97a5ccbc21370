package org.latchkey.protocols.passport;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.latchkey.protocols.FormatException;

/**
 * What a passport's files say and all that is wrong with them, for a person to read. It puts no
 * challenge to a chip and describes forgeries too, so decide nothing by it: use {@link Verifier}.
 */
public final class Inspection {
  private final ObjectNode contents = JsonNodeFactory.instance.objectNode();
  private final List<Verdict.Refused> problems = new ArrayList<>();

  private interface Check {
    void run() throws CheckFailed;
  }

  private Inspection(
      SecurityObject signed, ChipFiles files, Optional<TrustStore> trust, Instant now) {
    ObjectNode document = contents.putObject("document");
    ObjectNode holder = contents.putObject("holder");
    checkGroups(signed, files);
    ObjectNode security = describe(signed);
    List<Certificate> authorities = new ArrayList<>();
    security.put(
        "trust",
        trust
            .map(store -> passes(() -> authorities.addAll(signed.checkSigner(store, now))))
            .map(trusted -> trusted ? "trusted" : "not trusted")
            .orElse("not checked"));
    security.put("signature", passes(signed.message()::checkSignature) ? "valid" : "not valid");
    passes(
        () -> {
          Passport passport = Passport.read(signed, files, now);
          describeDocument(passport, document);
          describeHolder(passport, holder);
          if (!authorities.isEmpty() && !passes(() -> passport.checkIssuedBy(authorities))) {
            security.put("trust", "not trusted");
          }
          passport.checkExpiry(now);
        });
    describeActiveAuthentication(signed, files);
  }

  /**
   * Runs every check that needs no chip.
   *
   * @param trust without it, the signer is not checked
   * @throws FormatException if a file is too large, or EF.SOD cannot be read
   */
  public static Inspection of(ChipFiles files, Optional<TrustStore> trust, Instant now)
      throws FormatException {
    try {
      files.checkLimits();
      return new Inspection(SecurityObject.read(files.securityObject()), files, trust, now);
    } catch (CheckFailed e) {
      throw e.asFormatException();
    }
  }

  public ObjectNode contents() {
    return contents.deepCopy();
  }

  /** In the order of a verifier's checks. */
  public List<Verdict.Refused> problems() {
    return List.copyOf(problems);
  }

  private boolean passes(Check check) {
    try {
      check.run();
      return true;
    } catch (CheckFailed e) {
      problems.add(e.verdict());
      return false;
    }
  }

  private void checkGroups(SecurityObject signed, ChipFiles files) {
    ObjectNode groups = contents.putObject("dataGroups");
    SortedSet<Integer> numbers = new TreeSet<>(files.dataGroups().keySet());
    numbers.addAll(signed.hashes().keySet());
    for (int number : numbers) {
      String failure = signed.lists(number) ? "does not match" : "not signed";
      groups.put(
          "DG" + number,
          files
              .group(number)
              .map(group -> passes(() -> signed.checkHash(number, group)) ? "matches" : failure)
              .orElse("not given"));
    }
  }

  private ObjectNode describe(SecurityObject signed) {
    ObjectNode node = contents.putObject("securityObject");
    node.put("hashAlgorithm", signed.hash().newDigest().getAlgorithmName());
    node.put("signer", signed.message().signer().subject());
    node.put("authority", signed.message().signer().issuer());
    signed.message().signingTime().ifPresent(time -> node.put("signedAt", time.toString()));
    return node;
  }

  private void describeActiveAuthentication(SecurityObject signed, ChipFiles files) {
    boolean possible = signed.lists(ActiveAuthentication.KEY_GROUP);
    ObjectNode node = contents.putObject("activeAuthentication");
    node.put("possible", possible).put("done", false);
    if (possible && files.group(ActiveAuthentication.KEY_GROUP).isPresent()) {
      passes(
          () -> {
            VerificationKey key =
                ActiveAuthentication.readKey(files.requiredGroup(ActiveAuthentication.KEY_GROUP));
            node.put("key", key.kind() + ", " + key.bits() + " bits");
          });
    }
  }

  private static void describeDocument(Passport passport, ObjectNode node) {
    node.put("code", passport.documentCode());
    node.put("number", passport.documentNumber());
    node.put("issuingState", passport.issuingState());
    node.put("expiryDate", passport.expiryDate().toString());
    node.put("digest", passport.digest().toHex());
  }

  private static void describeHolder(Passport passport, ObjectNode node) {
    describeName(passport.name(), node);
    node.put("nameMayBeCut", passport.nameMayBeCut());
    passport.birthDate().ifPresent(date -> node.put("birthDate", date));
    passport.sex().ifPresent(sex -> node.put("sex", sex));
    node.put("nationality", passport.nationality());
    passport.details().ifPresent(details -> describeDetails(details, node.putObject("details")));
  }

  private static void describeDetails(PersonalDetails details, ObjectNode node) {
    details.name().ifPresent(name -> describeName(name, node));
    ArrayNode otherNames = node.putArray("otherNames");
    details.otherNames().forEach(name -> describeName(name, otherNames.addObject()));
    details.personalNumber().ifPresent(number -> node.put("personalNumber", number));
    details.birthDate().ifPresent(date -> node.put("birthDate", date.toString()));
    details.placeOfBirth().forEach(node.putArray("placeOfBirth")::add);
    details.address().forEach(node.putArray("address")::add);
    details.telephone().ifPresent(number -> node.put("telephone", number));
    details.profession().ifPresent(profession -> node.put("profession", profession));
  }

  private static void describeName(Name name, ObjectNode node) {
    node.put("familyName", name.family()).put("givenNames", name.given());
  }
}

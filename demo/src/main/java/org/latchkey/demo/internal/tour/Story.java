package org.latchkey.demo.internal.tour;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.latchkey.demo.internal.shop.Shop;
import org.latchkey.demo.internal.web.Messages;

/**
 * A card of the tour. Its words are the messages {@code story.ID.title}, and {@code story.ID.1}
 * onwards for the steps.
 *
 * @param places the pages that it visits, in order
 * @param withInbox whether its phone has the sandbox operator's page beside the wallet
 */
record Story(String id, List<Place> places, boolean withInbox) {
  /** Its name is the message {@code place.ID}. */
  record Place(String id, String path) {}

  private static final Place SHOP = new Place("shop", Shop.PATH);
  private static final Place CELLAR = new Place("cellar", Shop.PATH + "over-18");
  private static final Place STUDENT_NIGHT = new Place("studentNight", Shop.PATH + "students");
  private static final Place AGE_COUNTER = new Place("ageCounter", Offer.AGE.path());
  private static final Place STUDENT_COUNTER = new Place("studentCounter", Offer.STUDENT.path());
  private static final Place AUTHORITY_COUNTER =
      new Place("authorityCounter", Offer.AUTHORITY.path());
  private static final Place GIFT_CARD = new Place("giftCard", Shop.PATH + "gift-card");
  private static final Place PARCEL = new Place("parcel", Shop.PATH + "parcel");

  static final List<Story> ALL =
      List.of(
          new Story("sign-up", List.of(SHOP)),
          new Story("log-in", List.of(SHOP)),
          new Story("refuse", List.of(SHOP)),
          new Story("second-device", List.of(SHOP)),
          new Story("over-18", List.of(AGE_COUNTER, CELLAR)),
          new Story("student", List.of(STUDENT_COUNTER, STUDENT_NIGHT)),
          new Story("behaviour", List.of(AUTHORITY_COUNTER, GIFT_CARD, SHOP)),
          new Story("sim", List.of(PARCEL), true));

  Story(String id, List<Place> places) {
    this(id, places, false);
  }

  /** Where the first story that visits this counter goes from there. */
  static Place after(Offer offer) {
    return ALL.stream()
        .flatMap(story -> story.places.stream())
        .dropWhile(place -> !place.path.equals(offer.path()))
        .skip(1)
        .findFirst()
        .orElseThrow();
  }

  String path() {
    return "/stories/" + id;
  }

  String title(Messages text) {
    return text.get("story." + id + ".title");
  }

  List<String> steps(Messages text) {
    return IntStream.iterate(1, step -> step + 1)
        .mapToObj(step -> text.find("story." + id + "." + step))
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow)
        .toList();
  }

  Optional<Story> next() {
    return ALL.stream().skip(ALL.indexOf(this) + 1L).findFirst();
  }
}

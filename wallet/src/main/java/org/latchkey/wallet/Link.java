package org.latchkey.wallet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.latchkey.protocols.Bytes;
import org.latchkey.wallet.WalletException.Reason;

/** What a QR code holds. Only the fragment counts; the page before it is never fetched. */
final class Link {
  private static final int MAX_LENGTH = 4096;
  private static final Pattern HANDLE = Pattern.compile("[A-Za-z0-9_-]{32}");
  private static final Pattern CLOSING = Pattern.compile("[\\s\\p{Z}>\"']++$");

  final Realm realm;
  final String handle;
  final Optional<ParcelKey> key;

  private Link(Realm realm, String handle, Optional<ParcelKey> key) {
    this.realm = realm;
    this.handle = handle;
    this.key = key;
  }

  static String withKey(String link, ParcelKey key) {
    return link + "&key=" + key.bytes().toBase64Url();
  }

  /** Reads a link, also with the blanks, quotes or brackets that copying from a mail brings. */
  static Link parse(String text) {
    if (text.length() > MAX_LENGTH) {
      throw bad("it is longer than " + MAX_LENGTH + " characters");
    }
    String link = CLOSING.matcher(text).replaceAll("");
    int hash = link.indexOf('#');
    if (hash < 0) {
      throw bad("it has no part after #");
    }
    List<String> members = List.of(link.substring(hash + 1).split("&", -1));
    Realm realm;
    try {
      realm = Realm.at(member(members, "realm"));
    } catch (IllegalArgumentException e) {
      throw bad("its realm " + e.getMessage());
    }
    String handle = member(members, "request");
    if (!HANDLE.matcher(handle).matches()) {
      throw bad("its request is cut short or altered");
    }
    return new Link(realm, handle, keyIn(members));
  }

  private static Optional<ParcelKey> keyIn(List<String> members) {
    if (members.stream().noneMatch(member -> member.startsWith("key="))) {
      return Optional.empty();
    }
    try {
      return Optional.of(new ParcelKey(Bytes.fromBase64Url(member(members, "key"))));
    } catch (IllegalArgumentException e) {
      throw bad("its key is cut short or altered");
    }
  }

  private static String member(List<String> members, String name) {
    List<String> found = members.stream().filter(member -> member.startsWith(name + "=")).toList();
    if (found.isEmpty()) {
      throw bad("it names no " + name + " (in a shell, put the link in quotes)");
    }
    if (found.size() > 1) {
      throw bad("it names more than one " + name);
    }
    try {
      return URLDecoder.decode(found.get(0).substring(name.length() + 1), UTF_8);
    } catch (IllegalArgumentException e) {
      throw bad("its " + name + " has a broken % escape");
    }
  }

  private static WalletException bad(String fault) {
    return new WalletException(Reason.BAD_LINK, "This link cannot be used: " + fault + ".");
  }
}

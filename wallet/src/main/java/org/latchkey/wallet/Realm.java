package org.latchkey.wallet;

import java.net.URI;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.latchkey.wallet.internal.ServerUrl;

/** A realm, identified by its exact URL. Two realms may share a name. */
public final class Realm {
  private static final Pattern PATH = Pattern.compile(".*/realms/[^/]+");

  private final URI url;

  private Realm(URI url) {
    this.url = url;
  }

  /** Refuses an unsafe or malformed URL as an illegal argument, with the fault as a clause. */
  static Realm at(String url) {
    URI parsed = ServerUrl.parse(url);
    if (!PATH.matcher(parsed.getRawPath()).matches()) {
      throw new IllegalArgumentException("must end in /realms/NAME");
    }
    return new Realm(parsed);
  }

  /** Such as {@code https://id.example/realms/idc}. */
  public String url() {
    return url.toString();
  }

  /** The last part of the URL, such as {@code idc}. */
  public String name() {
    return url.getPath().substring(url.getPath().lastIndexOf('/') + 1);
  }

  /** The host that the wallet calls, with any unusual port. Always ASCII. */
  public String host() {
    return ServerUrl.host(url);
  }

  String origin() {
    return ServerUrl.origin(url);
  }

  String appId() {
    return url + "/latchkey-uaf/facets";
  }

  URI route(String path) {
    return URI.create(url + "/" + path);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Realm realm && url().equals(realm.url());
  }

  @Override
  public int hashCode() {
    return url().hashCode();
  }

  @Override
  public String toString() {
    return url();
  }
}

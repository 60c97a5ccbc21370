package org.latchkey.tests.story;

import java.net.URI;
import java.net.http.HttpRequest;

/** A browser without JavaScript. Its tabs share its cookies; a new browser has none. */
public final class Browser {
  private static final String USER_AGENT =
      "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0";

  private final CookieJar cookies = new CookieJar();
  private final String languages;

  public Browser() {
    this("en");
  }

  /**
   * @param languages its {@code Accept-Language}
   */
  public Browser(String languages) {
    this.languages = languages;
  }

  /** Opens a new tab. */
  public Tab open(URI url) {
    return new Tab(this, HttpRequest.newBuilder(url));
  }

  public Tab open(String url) {
    return open(URI.create(url));
  }

  /** One request with this browser's cookies, as a page's script would make it. */
  public Reply fetch(URI url) {
    return send(HttpRequest.newBuilder(url));
  }

  /** Takes another browser's cookie of that name. */
  public void copyCookie(String name, Browser from) {
    cookies.copy(name, from.cookies);
  }

  Reply send(HttpRequest.Builder builder) {
    HttpRequest.Builder request =
        builder.copy().header("User-Agent", USER_AGENT).header("Accept-Language", languages);
    String cookie = cookies.headerFor(builder.build().uri());
    Reply reply = Http.send(cookie.isEmpty() ? request : request.header("Cookie", cookie));
    cookies.take(reply);
    return reply;
  }
}

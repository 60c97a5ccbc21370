package org.latchkey.tests.story;

import java.net.URI;
import java.net.http.HttpRequest;
import java.util.ArrayList;
import java.util.Map;
import java.util.Objects;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.FormElement;

/**
 * A tab of a {@link Browser}. It follows redirects within the server, and stops at the first that
 * leads elsewhere: that address, such as a service's redirect URI, is shown but never fetched.
 */
public final class Tab implements Page {
  private static final int MAX_REDIRECTS = 20;
  private static final String BUTTONS =
      "button:not([type]), button[type=submit], input[type=submit]";

  /** {@code request} is what a reload repeats. */
  private record View(HttpRequest.Builder request, Reply reply, URI url, Document document) {}

  private final Browser browser;
  private View view;

  Tab(Browser browser, HttpRequest.Builder request) {
    this.browser = browser;
    view = load(browser, request);
  }

  @Override
  public URI url() {
    return view.url();
  }

  @Override
  public String text() {
    return document().body().text();
  }

  @Override
  public String text(String selector) {
    return element(selector).text();
  }

  @Override
  public String attribute(String selector, String name) {
    return element(selector).attr(name);
  }

  @Override
  public boolean has(String selector) {
    return document().selectFirst(selector) != null;
  }

  public Document document() {
    return view.document();
  }

  /** The last response: its status, headers and HTML. */
  public Reply reply() {
    return view.reply();
  }

  /** Asks for the hand-off's status once, as the page's script does. */
  public Reply poll() {
    return browser.fetch(url().resolve(attribute("#latchkey-hand-off", "data-status-url")));
  }

  /** Types into the field of that name. */
  public Tab fill(String name, String value) {
    element("[name=" + name + "]").val(value);
    return this;
  }

  /** Takes the way forward: {@code latchkey-continue}, or else the first POST form. */
  public Tab goOn() {
    return submit(has("form#latchkey-continue") ? "form#latchkey-continue" : "form[method=post]");
  }

  /** Submits a form with its first button. */
  public Tab submit(String selector) {
    var form = (FormElement) element(selector);
    return submit(form, Objects.requireNonNullElse(form.selectFirst(BUTTONS), form));
  }

  /** Follows a link, or presses a button of a form. */
  public Tab click(String selector) {
    Element target = element(selector);
    if (target.hasAttr("href")) {
      return visit(URI.create(target.absUrl("href")));
    }
    Element form =
        target.hasAttr("form") ? element("#" + target.attr("form")) : target.closest("form");
    if (form instanceof FormElement owner) {
      return submit(owner, target);
    }
    throw new IllegalStateException(selector + " does nothing without JavaScript on " + this);
  }

  public Tab visit(URI url) {
    return show(HttpRequest.newBuilder(url));
  }

  /** Repeats the request that gave this page, be it a POST. */
  public Tab reload() {
    return show(view.request());
  }

  @Override
  public String toString() {
    return "%s (HTTP %d) \"%s\"".formatted(url(), reply().status(), text());
  }

  private Tab submit(FormElement form, Element button) {
    // A cloned form would keep its ties to the original's fields, and send each of them twice.
    var withoutButtons = new FormElement(form.tag(), form.baseUri(), null);
    form.children().forEach(child -> withoutButtons.appendChild(child.clone()));
    withoutButtons.select(BUTTONS).remove();
    var fields = new ArrayList<Map.Entry<String, String>>();
    withoutButtons.formData().forEach(field -> fields.add(Map.entry(field.key(), field.value())));
    if (button.is(BUTTONS) && button.hasAttr("name")) {
      fields.add(Map.entry(button.attr("name"), button.val()));
    }
    String action = form.attr("action").isEmpty() ? url().toString() : form.absUrl("action");
    return form.attr("method").equalsIgnoreCase("post")
        ? show(Http.form(URI.create(action), fields))
        : visit(URI.create(action.split("\\?", 2)[0] + "?" + Http.encode(fields)));
  }

  private Element element(String selector) {
    Element element = document().selectFirst(selector);
    if (element == null) {
      throw new IllegalStateException("No " + selector + " on " + this);
    }
    return element;
  }

  private Tab show(HttpRequest.Builder request) {
    view = load(browser, request);
    return this;
  }

  private static View load(Browser browser, HttpRequest.Builder first) {
    HttpRequest.Builder request = first;
    for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      Reply reply = browser.send(request.copy().header("Accept", "text/html"));
      URI url = reply.url();
      if (reply.status() / 100 != 3) {
        return new View(request, reply, url, Jsoup.parse(reply.body(), url.toString()));
      }
      URI next = url.resolve(reply.header("Location"));
      if (!url.getAuthority().equals(next.getAuthority())) {
        return new View(request, reply, next, Document.createShell(next.toString()));
      }
      request = HttpRequest.newBuilder(next);
    }
    throw new IllegalStateException("A redirect loop begins at " + first.build().uri());
  }
}

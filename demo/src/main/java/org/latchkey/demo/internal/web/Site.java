package org.latchkey.demo.internal.web;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The demo's web server. It takes its port at once, and gets its sections when all is ready. */
public final class Site implements Closeable {
  private static final int THREADS = 8;
  private static final Pattern ASSET = Pattern.compile("GET (/[a-z]+/[a-z]+\\.(css|svg))");
  private static final String POLICY =
      "default-src 'none'; style-src 'self'; img-src 'self'; base-uri 'none';"
          + " frame-ancestors 'self'; ";

  private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
  private final Section starting = new Starting();
  private final HttpServer server;
  private final URI origin;
  private final Consumer<String> log;
  private volatile List<Section> sections = List.of();

  private Site(HttpServer server, URI origin, Consumer<String> log) {
    this.server = server;
    this.origin = origin;
    this.log = log;
  }

  /**
   * Starts to listen.
   *
   * @param origin the address that browsers use, with no final slash
   * @param log takes a line for each fault of the site's own
   */
  public static Site listen(InetSocketAddress address, URI origin, Consumer<String> log)
      throws IOException {
    var site = new Site(HttpServer.create(address, 0), origin, log);
    site.server.createContext("/", site::handle);
    site.server.setExecutor(site.threads);
    site.server.start();
    return site;
  }

  public void open(Section... all) {
    sections = List.of(all);
  }

  private void handle(HttpExchange http) throws IOException {
    try (http) {
      Section section = sectionAt(http.getRequestURI().getRawPath());
      var exchange = new Exchange(http, origin, POLICY + section.permissions());
      try {
        route(exchange, section);
      } catch (Problem problem) {
        report(problem, exchange, section);
      } catch (RuntimeException e) {
        log.accept("The demo has a fault: " + e);
        report(new Problem(500, "title.fault", "problem.fault"), exchange, section);
      }
    }
  }

  private Section sectionAt(String path) {
    return sections.stream()
        .filter(section -> (path + "/").startsWith(section.path()))
        .max(Comparator.comparingInt(section -> section.path().length()))
        .orElse(starting);
  }

  private void route(Exchange exchange, Section section) throws IOException, Problem {
    Matcher asset = ASSET.matcher(exchange.route());
    if (asset.matches()) {
      String type = asset.group(2).equals("css") ? "text/css" : "image/svg+xml";
      exchange.send(200, type, Resources.text(asset.group(1)).orElseThrow(Problem::notFound));
    } else if (exchange.isForOrigin()) {
      section.answer(exchange);
    } else {
      turnAway(exchange, section);
    }
  }

  /**
   * Under a stranger's name that resolves to this machine, the stranger's script could read our
   * pages. Under 127.0.0.1, cookies would be missing when a log-in returns.
   */
  private void turnAway(Exchange exchange, Section section) throws IOException, Problem {
    // Behind a proxy that replaces the Host header, a redirect would never end.
    if (exchange.isBehindProxy() || !exchange.route().startsWith("GET ")) {
      throw new Problem(421, "title.otherHost", "problem.otherHost", origin.toString());
    }
    exchange.redirect(origin.resolve(section.path()));
  }

  private static void report(Problem problem, Exchange exchange, Section section)
      throws IOException {
    exchange.sendPage(problem.status, section.templates().render(problem, exchange.language()));
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}

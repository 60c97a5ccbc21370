package org.latchkey.demo.internal.shop;

import com.sun.net.httpserver.HttpServer;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/** The shop's web server. It takes its port at once, and opens when the providers are there. */
public final class Shop implements Closeable {
  public static final String NAME = "Sample Shop";
  public static final String CALLBACK = "/callback";
  public static final String LOGGED_OUT = "/logged-out";

  private static final int THREADS = 8;

  private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
  private final HttpServer server;
  private final URI url;
  private final Consumer<String> log;
  private volatile Routes routes;

  private Shop(HttpServer server, URI url, Consumer<String> log) {
    this.server = server;
    this.url = url;
    this.log = log;
    routes = new Routes(url, List.of(), new Terminal("", ""), log);
  }

  /**
   * Starts to listen.
   *
   * @param url the address that browsers use, with no final slash
   * @param log takes a line for each fault of the shop's own
   */
  public static Shop listen(InetSocketAddress address, URI url, Consumer<String> log)
      throws IOException {
    var shop = new Shop(HttpServer.create(address, 0), url, log);
    shop.server.createContext("/", exchange -> shop.routes.handle(exchange));
    shop.server.setExecutor(shop.threads);
    shop.server.start();
    return shop;
  }

  /** Lets customers in. */
  public void open(List<Registration> registrations, Terminal terminal) throws IOException {
    List<Provider> providers = new ArrayList<>();
    for (Registration registration : registrations) {
      providers.add(new Provider(registration, url));
    }
    routes = new Routes(url, providers, terminal, log);
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}

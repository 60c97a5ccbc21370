package org.latchkey.tests.web;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.latchkey.tests.server.Machine;

/**
 * A browser's way to one server on loopback, which a test can cut. DevTools' offline mode would not
 * do, since it leaves a page's workers online.
 */
final class Uplink implements AutoCloseable {
  private final URI server;
  private final ServerSocket entrance =
      new ServerSocket(0, 0, InetAddress.getByName(Machine.LOOPBACK));
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Socket> sockets = new ArrayList<>();
  private boolean isCut;

  Uplink(URI server) throws IOException {
    this.server = server;
    threads.submit(
        () -> {
          while (!entrance.isClosed()) {
            connect(entrance.accept());
          }
          return null;
        });
  }

  /** Sends Chromium this way, and nowhere else. */
  String flag() {
    return "--host-resolver-rules=MAP %s %s:%d, MAP * ~NOTFOUND"
        .formatted(server.getAuthority(), Machine.LOOPBACK, entrance.getLocalPort());
  }

  synchronized void cut() {
    isCut = true;
    try {
      for (Socket socket : sockets) {
        socket.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    sockets.clear();
  }

  synchronized void mend() {
    isCut = false;
  }

  private synchronized void connect(Socket near) throws IOException {
    if (isCut) {
      near.close();
      return;
    }
    var far = new Socket(Machine.LOOPBACK, server.getPort());
    sockets.addAll(List.of(near, far));
    threads.submit(() -> carry(near, far));
    threads.submit(() -> carry(far, near));
  }

  private static long carry(Socket from, Socket to) throws IOException {
    try (from;
        to) {
      return from.getInputStream().transferTo(to.getOutputStream());
    }
  }

  @Override
  public void close() throws IOException {
    entrance.close();
    cut();
    threads.shutdown();
  }
}

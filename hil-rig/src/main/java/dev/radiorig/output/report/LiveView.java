package dev.radiorig.output.report;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.radiorig.json.Json;
import dev.radiorig.support.AtomicFiles;
import dev.radiorig.support.Causes;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Threads;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Serves a run's page while it goes: read-only, and on loopback only. */
public final class LiveView implements AutoCloseable {
  private static final Duration LAST_LOOK = Duration.ofSeconds(6);
  private static final Pattern UPDATE = Pattern.compile("/update\\?from=(\\d{1,9})");

  private final RunHistory history;
  private final HttpServer server;
  private final CompletableFuture<Boolean> opened = new CompletableFuture<>();
  private final CompletableFuture<Boolean> sawTheEnd = new CompletableFuture<>();

  /** Starts serving; port 0 picks a free one. */
  public LiveView(RunHistory history, int port) {
    this.history = history;
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    } catch (IOException | IllegalArgumentException e) {
      throw new LabException(
          "the live view cannot listen on port " + port + ": " + Causes.of(e), e);
    }
    server.createContext("/", this::serve);
    // A thread for each request, so that a browser that stalls holds up no other.
    server.setExecutor(request -> Threads.start("live-view", request));
    server.start();
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/";
  }

  /** Waits for a browser, but not beyond a limit. */
  public void awaitViewer(Duration limit) {
    try {
      opened.get(limit.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      throw LabException.interrupted();
    } catch (ExecutionException | TimeoutException nobodyCame) {
      // The run does not depend on being watched.
    }
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      Matcher update = UPDATE.matcher(exchange.getRequestURI().toString());
      // Another name means that some web site has pointed its own at this machine.
      if (!String.valueOf(exchange.getRequestHeaders().getFirst("Host"))
          .matches("(127\\.0\\.0\\.1|localhost|\\[::1])(:\\d+)?")) {
        exchange.sendResponseHeaders(403, -1);
      } else if (!exchange.getRequestMethod().equals("GET")) {
        exchange.sendResponseHeaders(405, -1);
      } else if (update.matches()) {
        RunHistory.Update next = history.update(Integer.parseInt(update.group(1)));
        send(exchange, "application/json", next, out -> Json.MAPPER.writeValue(out, next));
        opened.complete(true);
      } else if (exchange.getRequestURI().getPath().equals("/")) {
        RunHistory.Update all = history.update(0);
        send(exchange, "text/html; charset=utf-8", all, out -> Page.write(all, out));
      } else {
        exchange.sendResponseHeaders(404, -1);
      }
    }
  }

  private void send(
      HttpExchange exchange, String type, RunHistory.Update update, AtomicFiles.Content content)
      throws IOException {
    exchange.getResponseHeaders().set("Content-Type", type);
    exchange.getResponseHeaders().set("Cache-Control", "no-store");
    exchange.sendResponseHeaders(200, 0);
    try (OutputStream out = exchange.getResponseBody()) {
      content.writeTo(out);
    }
    if (update.result() != null) {
      sawTheEnd.complete(true);
    }
  }

  /** Lets an open page fetch the end, after which it needs no server. */
  @Override
  public void close() {
    if (opened.isDone()) {
      sawTheEnd.completeOnTimeout(false, LAST_LOOK.toMillis(), TimeUnit.MILLISECONDS).join();
    }
    server.stop(0);
  }
}

package dev.radiorig.output.report;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.lab.Placement;
import dev.radiorig.testing.Child;
import dev.radiorig.testing.Networks;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.Test;

class LiveViewTest {
  @Test
  void aStalledBrowserHoldsUpNoOther() throws Exception {
    Experiment experiment = Networks.experiment("path:3", "kb");
    RunHistory history =
        new RunHistory(
            PageSetup.of(experiment, Placement.ALL_VIRTUAL),
            experiment.graph(),
            experiment.sources());
    try (LiveView view = new LiveView(history, 0);
        Socket stalled = new Socket("127.0.0.1", URI.create(view.url()).getPort())) {
      stalled.getOutputStream().write("GET / HTTP/1.1\r\nHost: local".getBytes(US_ASCII));
      HttpRequest request =
          HttpRequest.newBuilder(URI.create(view.url())).timeout(Child.WAIT_LIMIT).build();
      assertThat(
              HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString()).body())
          .contains("<html");
    }
  }
}

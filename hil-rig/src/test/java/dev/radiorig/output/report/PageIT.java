package dev.radiorig.output.report;

import static dev.radiorig.testing.Cli.rig;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.testing.Child;
import dev.radiorig.testing.PythonDevice;
import dev.radiorig.testing.SharedBroker;
import dev.radiorig.testing.TestDevice;
import dev.radiorig.testing.Tools;
import dev.radiorig.wire.Reply;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Level;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;

/** The pages in headless Chromium. Every test also requires a console without errors. */
class PageIT {
  private static ChromeDriver browser;

  @TempDir Path folder;

  @BeforeEach
  void openBrowser() {
    if (browser == null) {
      ChromeOptions options =
          new ChromeOptions()
              .setBinary(Tools.require("chromium"))
              .addArguments(
                  "--headless",
                  "--disable-gpu",
                  "--disable-quic",
                  "--no-first-run",
                  "--disable-background-networking",
                  "--disable-component-update",
                  "--disable-sync",
                  "--window-size=1400,900");
      if (System.getProperty("user.name").equals("root")) {
        options.addArguments("--no-sandbox");
      }
      browser =
          new ChromeDriver(
              new ChromeDriverService.Builder()
                  .usingDriverExecutable(new File(Tools.require("chromedriver")))
                  .build(),
              options);
    }
  }

  @AfterEach
  void theConsoleHasNoErrors() {
    if (browser != null) {
      assertThat(browser.manage().logs().get(LogType.BROWSER).getAll())
          .noneMatch(entry -> entry.getLevel() == Level.SEVERE);
    }
  }

  @AfterAll
  static void closeBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  private void open(String arguments, Object... more) {
    rig("run --out " + folder.resolve("run") + " " + arguments, more);
    browser.get(folder.resolve("run/report.html").toUri().toString());
  }

  private static String text(String id) {
    return browser.findElement(By.id(id)).getText();
  }

  private static void press(CharSequence... keys) {
    new Actions(browser).sendKeys(keys).perform();
  }

  private static Object drawnAs(String state) {
    return browser.executeScript(
        "return player.network.cy.nodes(arguments[0]).map(n => n.data('index')).join(' ')", state);
  }

  @Test
  void stepsToAKnownCollisionByKeyboard() {
    open("cycle:4 --algorithm flood --sources 0");
    press(Keys.HOME, Keys.ARROW_RIGHT);
    assertThat(text("story")).isEqualTo("0 sends “data”, heard by 1, 3.");
    assertThat(drawnAs(".rx")).isEqualTo("1 3");

    press(Keys.ARROW_RIGHT);
    assertThat(text("round")).isEqualTo("Round 2");
    assertThat(text("story")).startsWith("Collision at 2: 1, 3 transmit together");
    assertThat(List.of(drawnAs(".collision"), drawnAs(".tx"), drawnAs("[share = 0]")))
        .containsExactly("2", "1 3", "2");
    assertThat(text("verdict") + text("tables")).contains("FAIL", "Who lacks what: 1 node");
  }

  @Test
  void playsToTheEndAndDecodesLabels() {
    open("path:3 --sources 0");
    assertThat(text("fields").split("\\s+"))
        .containsExactly("0", "strat", "1", "join", "1", "stay", "1", "ack", "0", "sched");
    press(" ");
    Child.eventually(
        () -> assertThat(text("round") + " " + text("play")).isEqualTo("Round 12 · Inform Play"));
    assertThat(drawnAs("[share = 100]")).isEqualTo("0 1 2");
  }

  @Test
  void aFailedRunOpensOnItsFirstFault() {
    open("path:7 --cut 5,6@5-");
    assertThat(text("round")).startsWith("Round 5");
    assertThat(text("story")).contains("6 would have heard 5, but the link is cut");
    assertThat(drawnAs(".fault")).isEqualTo("6");
  }

  @Test
  void usersTextStaysText() throws IOException {
    open(
        "--messages",
        Files.writeString(
            folder.resolve("m.csv"), "node,text\n</script><b>,<img src=x onerror=alert(1)><!--\n"),
        Files.writeString(
            folder.resolve("g.csv"),
            "source,target\n</script><b>,=1+1\n</script><b>,Küche & Flur\n"));
    press(Keys.ARROW_RIGHT);
    assertThat(text("story")).isEqualTo("</script><b> sends “init”, heard by =1+1, Küche & Flur.");
    assertThat(text("properties")).contains("<img src=x onerror=alert(1)><!--");
    assertThat(browser.findElements(By.tagName("img"))).isEmpty();
  }

  @Test
  void aThousandNodesAreDrawnAndMoreAreSummarised() throws IOException {
    open("tree:1000 --algorithm gossip");
    press(Keys.END);
    assertThat(drawnAs("[share < 100]")).isEqualTo("");
    Files.move(folder.resolve("run"), folder.resolve("first"));
    open("grid:50x50 --sources 0");
    assertThat(text("notes")).contains("summarises", "2,500 nodes");
  }

  @Test
  void theLiveViewFollowsARunWithADeviceAndIsReadOnly() throws Exception {
    AtomicBoolean held = new AtomicBoolean(true);
    try (TestDevice device =
            TestDevice.lying(
                SharedBroker.URI,
                "watched",
                reply ->
                    held.get() && reply instanceof Reply.Next next && next.round() > 1
                        ? null
                        : reply);
        Child rig =
            Child.rig(
                folder,
                "run",
                "cycle:4",
                "--algorithm",
                "flood",
                "--sources",
                "0",
                "--device",
                "1=watched",
                "--broker",
                SharedBroker.URI,
                "--timeout",
                "90s",
                "--watch")) {
      URI url =
          URI.create(
              rig.awaitOutput("watch at").output().replaceFirst("(?s).*watch at (\\S+).*", "$1"));
      browser.get(url.toString());
      Child.eventually(
          () ->
              assertThat(text("verdict") + " " + text("reason"))
                  .isEqualTo("LIVE round 1, waiting for watched"));
      assertThat(drawnAs(".device")).isEqualTo("1");
      assertThat(statusOf(url, "POST / HTTP/1.0\r\nHost: localhost")).contains("405");
      assertThat(statusOf(url, "GET / HTTP/1.0\r\nHost: rebound.example")).contains("403");

      held.set(false);
      Child.eventually(
          () -> assertThat(text("verdict") + text("story")).startsWith("FAILCollision at 2"));
      assertThat(text("tables")).contains("watched mqtt");
      rig.finish().gives(1);
    }
  }

  private static String statusOf(URI url, String request) throws IOException {
    try (Socket socket = new Socket(url.getHost(), url.getPort())) {
      socket.getOutputStream().write((request + "\r\n\r\n").getBytes(US_ASCII));
      return new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII))
          .readLine();
    }
  }

  @Test
  void theSweepPageDrawsAPlotForWhatVaries() {
    rig("sweep tn:3 tn:6 --algorithms tn,kb --loss 0,0.1 --out", folder).gives(0);
    browser.get(folder.resolve("sweep.html").toUri().toString());
    assertThat(text("plots"))
        .contains("T_n: label bits against size", "Delivery against loss")
        .doesNotContain("log D(G)");
    assertThat(browser.findElements(By.cssSelector("#plots > h2")))
        .extracting(WebElement::getText)
        .containsExactly("tn:3, all sources", "tn:6, all sources", "Across networks");
    assertThat(text("failures")).contains("rig run tn:6 --algorithm kb --loss 0.1 --seed 1");
    assertThat(
            browser.executeScript(
                "const {low, high} = wilson(81, 263); return low.toFixed(2) + ' ' +"
                    + " high.toFixed(2)"))
        .isEqualTo("25.53 36.62");
    String saved = browser.findElement(By.linkText("Save as SVG")).getDomAttribute("href");
    assertThat(URLDecoder.decode(saved, UTF_8))
        .contains("<svg xmlns=\"http://www.w3.org/2000/svg\"", ">runs that pass, %</text>");
  }

  @Test
  void aRunOnAnotherRadioSaysWhyAReceptionFailed() {
    open("grid:4x4 --interference-range 2.5");
    assertThat(text("notes")).contains("--interference-range 2.5");
    assertThat(text("story")).containsPattern("would have heard \\d+, but \\d+ interferes");
    assertThat(browser.executeScript("return player.network.cy.edges('.interference').length"))
        .isEqualTo(1L);
  }

  @Test
  void aLossyRunOpensWhereTheNodeThatNeverStoppedMissedItsLastMessage() {
    open("grid:6x6 --loss 0.03");
    assertThat(text("notes")).contains("Faults: 3% loss", "node 1 never stopped", "rig explain");
    assertThat(text("round") + " " + text("node")).isEqualTo("Round 132 · Inform Node 1");
  }

  @Test
  void aMissedDeadlineOpensOnItsRoundAndTheDevicesTableBreaksNoNumber() throws IOException {
    open(
        "path:3 --algorithm round-robin --timeout 90s --deadline 0.001ms --device",
        "1=exec:" + PythonDevice.command(folder));
    assertThat(text("round") + " " + text("node")).isEqualTo("Round 1 Node 1");
    assertThat(text("story")).contains("misses the deadline");
    assertThat(
            browser.findElements(By.xpath("//td[contains(., ' ms')]")).stream()
                .map(cell -> cell.getCssValue("white-space")))
        .isNotEmpty()
        .containsOnly("nowrap");
  }
}

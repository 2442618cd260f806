package org.fleetproof.compare.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.fleetproof.model.testing.Surroundings;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;
import org.openqa.selenium.remote.RemoteWebDriver;

/** Headless Chromium, with its console and its requests recorded. */
final class Browser implements AutoCloseable {
  private final ChromeDriverService service;
  private final RemoteWebDriver driver;
  private final Path downloads;

  Browser(Path scratch) throws IOException {
    downloads = Files.createDirectories(scratch.resolve("downloads"));
    ChromeOptions options =
        new ChromeOptions().setBinary(Surroundings.program("chromium").toFile());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-dev-shm-usage",
        "--window-size=1200,900");
    if (new UnixSystem().getUid() == 0) {
      options.addArguments("--no-sandbox");
    }
    options.setExperimentalOption(
        "prefs",
        Map.of(
            "download.default_directory",
            downloads.toString(),
            "profile.default_content_setting_values.automatic_downloads",
            1));
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.ALL);
    logs.enable(LogType.PERFORMANCE, Level.ALL);
    options.setCapability("goog:loggingPrefs", logs);
    service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Surroundings.program("chromedriver").toFile())
            .usingAnyFreePort()
            .withTimeout(Duration.ofMinutes(2))
            .build();
    service.start();
    try {
      driver = new RemoteWebDriver(service.getUrl(), options, false);
    } catch (RuntimeException e) {
      service.stop();
      throw e;
    }
  }

  /** Opens a report, which must draw every chart in silence and ask for nothing but itself. */
  void open(Path page) throws IOException {
    requests();
    driver.get(page.toUri().toString());
    assertThat(requests()).containsExactly(page.toUri().toString());
    assertThat(
            strings(
                "[...document.querySelectorAll('figure')].filter(f => !f.querySelector('svg"
                    + " path')).map(f => f.textContent)"))
        .isEmpty();
    assertSilent();
  }

  void assertSilent() {
    assertThat(driver.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
  }

  private List<String> requests() throws IOException {
    List<String> urls = new ArrayList<>();
    for (LogEntry entry : driver.manage().logs().get(LogType.PERFORMANCE)) {
      JsonNode message = new ObjectMapper().readTree(entry.getMessage()).get("message");
      String url = message.at("/params/request/url").asText();
      if (message.get("method").asText().equals("Network.requestWillBeSent")
          && !url.startsWith("data:")) {
        urls.add(url);
      }
    }
    return urls;
  }

  /** The text of each element that a selector finds. */
  List<String> texts(String selector) {
    return strings("[...document.querySelectorAll('" + selector + "')].map(e => e.textContent)");
  }

  /** The items of an array that a script makes, as text. */
  List<String> strings(String expression, Object... arguments) {
    return ((List<?>) driver.executeScript("return " + expression, arguments))
        .stream().map(String::valueOf).toList();
  }

  /** What an expression makes of {@code chart}, the ECharts instance under this title. */
  List<String> ofChart(String title, String expression) {
    return strings(
        "(chart => "
            + expression
            + ")(echarts.getInstanceByDom([...document.querySelectorAll('.plot')].find(p =>"
            + " p.ariaLabel === arguments[0])))",
        title);
  }

  /** The y values that ECharts holds for a series. */
  double[] values(String title, String series) {
    return ofChart(
            title,
            "chart.getOption().series.find(s => s.name === '" + series + "').data.map(p => p[1])")
        .stream()
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  /** Presses a chart's button, and returns the file that the browser saved. */
  String save(String title, String ending) throws IOException, InterruptedException {
    int index = texts("figure h3").indexOf(title);
    driver.findElements(By.cssSelector("[data-save=" + ending + "]")).get(index).click();
    for (int tries = 0; tries < 1200; tries++) {
      try (Stream<Path> files = Files.list(downloads)) {
        Optional<Path> saved =
            files
                .filter(f -> f.toString().endsWith("." + ending) && f.toFile().length() > 0)
                .findAny();
        if (saved.isPresent()) {
          String text = Files.readString(saved.get());
          Files.delete(saved.get());
          return text;
        }
      }
      Thread.sleep(100);
    }
    throw new AssertionError("the browser saved no " + ending);
  }

  @Override
  public void close() {
    try {
      driver.quit();
    } finally {
      service.stop();
    }
  }
}

package org.ebitnet.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.w3c.dom.Element;

class ReportInBrowserTest {
  @TempDir static Path downloads;
  private static Browser browser;

  @TempDir Path dir;

  /**
   * Not before all, where a missing browser would hide these tests and not show them as skipped.
   */
  @BeforeEach
  void start() {
    if (browser == null) {
      browser = new Browser(downloads);
    }
  }

  @AfterEach
  void theConsoleIsSilent() {
    if (browser != null) {
      assertThat(browser.log("browser")).isEmpty();
    }
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void drawsARunAndSavesAFigureWithItsNamesAsText() throws Exception {
    open(Samples.run(dir), "topology", "backlog", "throughput", "service", "ages", "memory");
    assertThat(text("#backlog svg")).contains("Time (µs)", "Total backlog (demands)", "warm-up");
    assertThat(text("#pairs table")).contains(Samples.MARKUP + "–" + Samples.QUOTED);
    assertThat(text("#topology svg")).contains("rate used (%)");
    assertThat(hover("#topology svg path[stroke^='rgb']")).contains("Rate: 1 MHz", "Used: ");
    find("#topology option:last-child").click();
    assertThat(hover("#topology svg path[fill='#0072b2'][stroke='#222']")).contains(Samples.MARKUP);

    find("#topology button").click();
    Path saved = downloads.resolve("topology.svg");
    for (int wait = 0; wait < 600 && !(Files.exists(saved) && Files.size(saved) > 0); wait++) {
      Thread.sleep(50);
    }
    Element svg = parse(saved);
    assertThat(svg.getTagName()).isEqualTo("svg");
    assertThat(svg.getTextContent()).contains(Samples.CLOSER, Samples.QUOTED, "<img src=x");
    assertThat(svg.getElementsByTagName("img").getLength()).isZero();
  }

  @Test
  void summarisesALargeRun() throws IOException {
    open(Samples.largeRun(dir), "topology", "backlog", "throughput", "service", "memory");
    assertThat(text("#topology svg")).contains("Ebits used (%)", "Bottleneck");
    assertThat(
            Integer.parseInt(
                browser.evaluate("document.querySelectorAll('#topology path').length")))
        .isBetween(5, 50);
    assertThat(text("#service svg")).contains("Pairs", "Rate (kHz)");
    assertThat(
            browser.evaluate(
                "page.figures.find(({id}) => id === 'service').views[0].data.series[1].values.reduce((a, b) => a + b)"))
        .isEqualTo("320");
    assertThat(browser.evaluate("document.querySelectorAll('#pairs tr').length")).isEqualTo("31");
    assertThat(text("#pairs tr:nth-child(2)")).startsWith("r5c0–r5c2");
    assertThat(text("#links figcaption")).contains("links.csv has all 1,984");
  }

  @Test
  void drawsStabilityMapsWithTheBoundAndTimePlots() throws IOException {
    open(Samples.maps(dir), "stability", "verdicts", "timeplots", "topology");
    assertThat(text("h1")).isEqualTo(Samples.MARKUP);
    assertThat(text("#stability svg"))
        .contains("greedy", "maxweight-pi", "Background load: 200 kHz", "(kHz)", "skipped");
    assertThat(count("#stability svg path[stroke-width='0.6']")).as("cells").isEqualTo(64);
    assertThat(
            count(
                "#stability svg path[stroke='#e8202a'][clip-path], #stability svg g[clip-path] path[stroke='#e8202a']"))
        .as("a bound in each panel")
        .isGreaterThanOrEqualTo(4);
    assertThat(hover("#stability svg path[stroke-width='0.6'][fill^='rgb']"))
        .contains("greedy", Samples.MARKUP, "Mean backlog per pair (demands): 0 ± 0", "2 done");

    WebElement last = find("#timeplots option:last-child");
    assertThat(text("#timeplots svg")).doesNotContain(last.getText());
    last.click();
    assertThat(text("#timeplots svg")).contains(last.getText());
  }

  @Test
  void drawsLineChartsWithIntervals() throws IOException {
    String section =
        "sweep: {axes: {policy: [greedy, maxweight-pi], staleness.delay: [0, 2, 9]}, repeats: 3}";
    open(
        Samples.sweep(dir, section),
        "backlog",
        "throughput",
        "wait",
        "age",
        "traffic",
        "failures",
        "losses",
        "topology");
    assertThat(text("#backlog svg")).contains("Status delay (steps)", "greedy", "maxweight-pi");
    assertThat(
            browser.evaluate(
                "[...document.querySelectorAll('#backlog path[fill=none]')].filter(path => path.getBBox().width.toFixed(1) == 6).length"))
        .as("intervals, which are six pixels wide")
        .isEqualTo("6");
  }

  @Test
  void drawsTheFidelitiesOfARunAndTheCostOfLateHeralds() throws IOException {
    open(Samples.noisyRun(dir), "topology", "throughput", "service", "fidelity", "memory");
    assertThat(text("#fidelity svg")).contains("Fidelity", "mean 0.");
    assertThat(count("#fidelity option")).as("all pairs, and each").isEqualTo(3);
    assertThat(text("#pairs table")).contains("saturated", "Secret key").doesNotContain("wait");
    assertThat(text("#heralding table")).contains("already dead");
  }

  @Test
  void drawsRateAgainstFidelityAndMarksAPointWithNoDelivery() throws IOException {
    open(
        Samples.noisySweep(dir),
        "throughput",
        "fidelity",
        "key",
        "pair-key",
        "tradeoff",
        "losses",
        "topology");
    assertThat(text("#fidelity svg")).contains("nothing to average");
    assertThat(text("#tradeoff svg")).contains("Mean fidelity", "Throughput (kHz)", "500 kHz");
    assertThat(text("#warnings")).contains("2 times", "nothing was delivered", Samples.MARKUP);
    assertThat(count("#pairs tr")).isEqualTo(1 + 3 * 2);
  }

  @Test
  void ringsTheUnstablePoints() throws IOException {
    Samples.sweep(dir, "sweep: {axes: {demands.0.rate: [100kHz, 2MHz, 3MHz]}}");
    browser.open(Report.write(dir));
    assertThat(count("#backlog svg path[stroke='#e8202a']")).isEqualTo(2);
  }

  @Test
  void drawsCapacities() throws IOException {
    open(Samples.capacities(dir), "capacity", "age", "traffic", "failures", "losses", "topology");
    assertThat(text("#capacity svg")).contains("Capacity (kHz)", "Fluid bound", "<img src=x");
  }

  @Test
  void drawsAnUnfinishedSweep() throws IOException {
    Path journal = Samples.maps(dir).resolve("runs.journal");
    Files.write(journal, Files.readAllLines(journal).subList(0, 3));
    Files.delete(dir.resolve("bounds.json"));
    open(dir, "stability", "verdicts", "timeplots", "topology");
    assertThat(text("dl")).contains("Unfinished");
    assertThat(text("#stability svg")).contains("not run yet");
  }

  @Test
  void aPolicyKeepsItsColourAndAFigureFitsANarrowPageAndGivesItsData() throws IOException {
    String section =
        "sweep: {axes: {policy: [maxweight-pi, greedy], network.buffer: [1, 2, 9]}, repeats: 2}";
    browser.driver.manage().window().setSize(new Dimension(500, 900));
    try {
      browser.open(Report.write(Samples.sweep(dir, section)));
      assertThat(
              browser.evaluate(
                  "[...document.querySelectorAll('figure svg')].every(svg => svg.getBoundingClientRect().right <= innerWidth)"))
          .isEqualTo("true");
    } finally {
      browser.driver.manage().window().setSize(new Dimension(1200, 1400));
    }
    assertThat(text("#throughput svg")).contains("Buffer of each queue (ebits)");
    assertThat(
            browser.evaluate(
                "echarts.getInstanceByDom(document.querySelector('#throughput [role=img]')).getOption().series.filter(each => each.type == 'line').map(each => each.name + each.color).join()"))
        .isEqualTo("maxweight-pi#009e73,greedy#000000");
    String csv = browser.evaluate("csvText('lines', page.figures[1].views[0].data)");
    assertThat(csv.lines()).hasSize(1 + 2 * 3).first().asString().contains("Throughput (kHz)");
    assertThat(browser.evaluate("csvText('table', {columns: ['=1+1', 'a,b', -2], rows: []})"))
        .isEqualTo("'=1+1,\"a,b\",-2\n");
  }

  @Test
  void aReplayShowsWhatTheTraceSays() throws IOException {
    TraceLines trace = new TraceLines(Samples.replay(dir, "maxweight-li", "{delay: 3}", "40:48"));
    browser.open(Report.write(dir));
    ReplayPlayer player = new ReplayPlayer(browser);
    for (int step = 40; step < 48; step++, player.next()) {
      assertThat(text("#replay output")).startsWith("Step " + step + ",");
      assertThat(player.marked("made")).isEqualTo(trace.operations(step, "generate"));
      assertThat(player.marked("lost")).isEqualTo(trace.operations(step, "lose"));
      assertThat(player.marked("swapped")).isEqualTo(trace.operations(step, "swap"));
      assertThat(player.marked("delivered")).isEqualTo(trace.operations(step, "consume"));
      player.choose("Switch D");
      assertThat(count("#replay .status")).as("three from each other switch").isEqualTo(3 * 5);
      List<String> row = player.row("beliefs", "Ebits " + Samples.MARKUP + "–C");
      assertThat(row.get(2)).isEqualTo("" + trace.stockAtDecision(step, Samples.MARKUP, "C"));
      assertThat(row.get(3)).isEqualTo("3 steps");
      assertThat(
              player.rows("orders").stream()
                  .filter(order -> order.get(0).startsWith("Swap"))
                  .mapToLong(order -> Long.parseLong(order.get(2)))
                  .sum())
          .isEqualTo(trace.swapsAt(step, "D"));
    }
    assertThat(text("#replay select[aria-label=Switch]")).contains(Samples.CLOSER, Samples.QUOTED);
    assertThat(count("img")).isZero();
  }

  @Test
  void aReplayShowsBelievedAndTrueFarEndsUnderLateHeralding() throws IOException {
    TraceLines trace = new TraceLines(Samples.replay(dir, "greedy", "{heralding: 2}", "40:46"));
    browser.open(Report.write(dir));
    ReplayPlayer player = new ReplayPlayer(browser);
    player.choose("Switch F");
    for (int step = 40; step < 46; step++, player.next()) {
      assertThat(player.rows("qubits").stream().map(row -> row.subList(0, 3)))
          .isNotEmpty()
          .containsExactlyInAnyOrderElementsOf(trace.farEndsAtDecision(step, "F"));
      assertThat(count("#replay .herald")).isPositive();
    }
    assertThat(count("#replay .qubits .wrong")).isPositive();
    assertThat(count("img")).isZero();
  }

  @Test
  void aScriptExportsFigures() throws Exception {
    Path report = Report.write(Samples.run(dir));
    assertThat(export(report, "backlog", dir.resolve("a b.png"))).isZero();
    assertThat(ImageIO.read(dir.resolve("a b.png").toFile()).getWidth()).isEqualTo(2 * 860);
    assertThat(export(report, "missing", dir.resolve("none.svg"))).isEqualTo(2);
    assertThat(dir.resolve("log")).content().contains("the figures are topology, backlog");
    assertThat(dir.resolve("none.svg")).doesNotExist();
  }

  private int export(Path report, String figure, Path out) throws Exception {
    Path script = Reference.root().resolve("scenarios/paper/export-figure.sh");
    ProcessBuilder builder = new ProcessBuilder("bash", "" + script, "" + report, figure, "" + out);
    builder.environment().put("CHROMIUM", Browser.chromium().toString());
    return builder.redirectError(dir.resolve("log").toFile()).start().waitFor();
  }

  /** Checks that these figures and no others are drawn, from the one file. */
  private void open(Path folder, String... figures) throws IOException {
    Path report = Report.write(folder);
    List<String> requests = browser.open(report);
    assertThat(requests)
        .filteredOn(url -> !url.startsWith("data:"))
        .containsExactly("" + report.toUri());
    assertThat(
            browser.evaluate(
                "[...document.querySelectorAll('figure:has(svg)')].map(f => f.id).join()"))
        .isEqualTo(String.join(",", figures));
    for (String figure : figures) {
      assertThat(count("#" + figure + " svg path")).as(figure).isGreaterThan(8);
    }
    assertThat(browser.evaluate("document.querySelector('main').innerHTML"))
        .doesNotContain("NaN", "undefined");
    assertThat(count("img")).isZero();
    assertThat(
            browser.evaluate(
                "page.figures.every(({kind, views}) => dataRows[kind](views[0].data).every((row, i, all) => all.length > 1 && row.length == all[0].length))"))
        .as("each figure has data, in rows of one length")
        .isEqualTo("true");
  }

  private String hover(String selector) {
    WebElement target = find(selector);
    browser.evaluate("arguments[0].scrollIntoView({block: 'center'})", target);
    new Actions(browser.driver).moveToElement(target).moveByOffset(1, 1).perform();
    assertThat(count("img")).isZero();
    return browser.evaluate(
        "arguments[0].closest('figure').querySelector('b').parentNode.textContent", target);
  }

  private WebElement find(String selector) {
    return browser.driver.findElement(By.cssSelector(selector));
  }

  private String text(String selector) {
    return browser.evaluate("arguments[0].textContent", find(selector));
  }

  private int count(String selector) {
    return Integer.parseInt(
        browser.evaluate("document.querySelectorAll(arguments[0]).length", selector));
  }

  private static Element parse(Path file) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(file.toFile())
        .getDocumentElement();
  }
}

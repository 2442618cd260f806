package org.fleetproof.compare.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.fleetproof.cases.Case;
import org.fleetproof.cases.Cases;
import org.fleetproof.cases.SessionLog;
import org.fleetproof.compare.cli.Cli;
import org.fleetproof.compare.cli.DepotFiles;
import org.fleetproof.compare.comparison.ComparedRun;
import org.fleetproof.compare.comparison.Comparison;
import org.fleetproof.compare.comparison.GridCheck;
import org.fleetproof.compare.comparison.TestFleet;
import org.fleetproof.compare.document.CommandResult;
import org.fleetproof.compare.document.CommandResult.Detail;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.compare.render.HtmlPage;
import org.fleetproof.compare.scheduling.ScheduleMethod;
import org.fleetproof.compare.simulation.BillFigure;
import org.fleetproof.compare.study.Studies;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.simulation.Baseline;
import org.fleetproof.model.simulation.Dispatch;
import org.fleetproof.model.simulation.Schedule;
import org.fleetproof.model.simulation.Scheduling;
import org.fleetproof.model.simulation.Simulation;
import org.fleetproof.model.simulation.Unserved;
import org.fleetproof.model.testing.Scenarios;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solvers;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

@Tag("slow")
class ReportTest {
  private static final String SCRIPT = "<script>alert(1)</script>";
  private static final String FORMULA = "=1+1";
  private static final String MARKUP = "</script><img src=x onerror=alert(2)>&";

  /** A made-up case with every kind of term, and names that are dangerous somewhere. */
  private static final String HOSTILE =
      """
      {"format": 1, "name": "%1$s", "description": "%3$s",
       "horizonHours": 4, "stepSeconds": 1800, "socCells": 10,
       "fleet": {"vehicles": 40, "initial": [{"mode": "%3$s", "soc": [0.2, 0.5], "share": 1}]},
       "modes": [{"name": "%3$s", "powerKw": 0, "socPerHour": 0},
                 {"name": "%2$s", "powerKw": 10, "socPerHour": 0.2, "maxShare": 0.6,
                  "nominalShare": 0.4, "targetShare": 0.3, "trackingWeight": 1}],
       "switches": [{"from": "%3$s", "to": "%2$s", "cost": 0.01, "rushCost": 20},
                    {"from": "%2$s", "to": "%3$s", "cost": 0.01, "rushCost": 20}],
       "pricePerKwh": {"steps": [[0, 0.3], [2, 0.1]]},
       "site": {"maxKw": 220}, "finalSoc": {"atLeast": 0.6, "exceptShare": 0.05}}
      """
          .formatted(SCRIPT, FORMULA, MARKUP);

  @TempDir static Path scratch;
  private static Browser shared;
  @TempDir Path folder;

  private static Browser browser() throws IOException {
    shared = shared == null ? new Browser(scratch) : shared;
    return shared;
  }

  @AfterAll
  static void closeBrowser() {
    if (shared != null) {
      shared.close();
    }
  }

  private Browser open() throws IOException {
    browser().open(folder.resolve("report.html"));
    return browser();
  }

  private Path hostileCase() throws IOException {
    return Files.writeString(folder.resolve("case.json"), HOSTILE);
  }

  @Test
  void aComparisonShowsTheVerdictFirstAndEveryFigureWithTheRunsData() throws IOException {
    JsonNode json =
        Cli.run("compare", "peak-pricing", "--solvers=dual,ipm", "--out", folder, "--json").json();
    Browser page = open();

    assertThat(json.get("report").asText()).isEqualTo(folder.resolve("report.html").toString());
    assertThat(page.texts("h1")).containsExactly(json.get("summary").asText());
    assertThat(page.texts("figure h3"))
        .contains(
            "Objective against the bound",
            "Violation of the limits",
            "Time to the answer",
            "Convergence against iterations",
            "Convergence against time",
            "Mode shares of the continuum",
            "Mode shares of the fleet of 500",
            "Price",
            "Initial and final charge",
            "Charge of single vehicles",
            "Time of reaching the floor",
            "Continuum in mode charge",
            "Policy from idle to charge",
            "Shadow prices of the share limits");
    assertThat(page.values("Price", "price")).containsOnly(0.12, 0.17);
    double[] finalCounts = page.values("Initial and final charge", "final");
    assertThat(Arrays.stream(finalCounts, 0, 40).sum()).isEqualTo(500);
    assertThat(Arrays.stream(finalCounts, 0, 28).sum() / 500)
        .isEqualTo(json.at("/runs/0/simulation/missedShare").asDouble());
    assertThat(
            Arrays.stream(page.values("Mode shares of the continuum", "charge"))
                .max()
                .orElseThrow())
        .isCloseTo(1.0 / 3, within(1e-5));
    assertThat(
            page.ofChart("Objective against the bound", "chart.getOption().series[1].data[0]")
                .get(0))
        .satisfies(
            log ->
                assertThat(Double.parseDouble(log))
                    .isCloseTo(Math.log10(json.at("/runs/1/gap").asDouble()), within(1e-6)));
    String colours = "chart.getOption().series.filter(s => s.color).map(s => s.name + s.color)";
    assertThat(page.ofChart("Convergence against time", colours))
        .hasSize(2)
        .isEqualTo(page.ofChart("Time to the answer", colours));
  }

  @Test
  void aSimulationShowsTrackingAndSavesItsCharts() throws Exception {
    Cli cli = Cli.run("simulate", "signal-tracking", "--out", folder, "--json");
    Browser page = open();
    String title = "Tracking in mode charge";
    double[] fleet = page.values(title, "fleet of 1,000");
    double[] continuum = page.values(title, "continuum");

    double squares =
        IntStream.range(0, 40).mapToDouble(k -> Math.pow(fleet[k] - continuum[k], 2)).sum();
    assertThat(Math.sqrt(squares / 40))
        .isCloseTo(cli.json().get("meanFieldRms").asDouble(), within(1e-8));
    assertThat(cli.err()).contains("Wrote " + folder.resolve("report.html"));
    assertThat(page.save(title, "csv").lines())
        .hasSize(1 + 4 * 41)
        .startsWith("series,time (h),share of vehicles")
        .contains("nominal,1,0.2", "\"fleet of 1,000\",0," + fleet[0]);
    assertThat(parsed(page.save(title, "svg")).getDocumentElement().getTextContent())
        .contains("nominal", "target", "time (h)");
  }

  @Test
  void aStudyShowsItsProfilesAndKeepsNamesAsText() throws IOException {
    hostileCase();
    Path study = folder.resolve("study.json");
    Files.writeString(
        study,
        "{\"format\": 1, \"name\": \""
            + SCRIPT
            + "\", \"cases\": [\"case.json\"], \"solvers\": [\"dual\", \"ipm\"], \"trace\": true,"
            + " \"warmUpSeconds\": 0, \"vary\": {\"refine\": [1, 2]}}");
    Cli cli = Cli.run("study", study, "--out", folder);
    Browser page = open();

    assertThat(cli.out()).contains("Wrote " + folder.resolve("report.html"));
    assertThat(page.texts("h1").get(0))
        .startsWith("Of 4 answers, 4 are certified and none refuted");
    assertThat(page.values("Performance profile at tolerance 1e-6", "ipm")).endsWith(1);
    assertThat(page.texts("#name")).containsExactly(SCRIPT);
    assertThat(page.texts("script")).hasSize(3);
    assertThat(folder.resolve("study.md")).content().doesNotContain(SCRIPT);
  }

  @Test
  void aStudyOfFleetSizesDrawsAndSavesItsErrorBars() throws Exception {
    Path study =
        Studies.write(
            folder,
            "'cases': ['tiny.json'], 'solvers': ['dual'], 'simulate': {'vehicles': [10, 100, 1000],"
                + " 'seeds': 4}");
    Cli.run("study", study, "--out", folder);
    Browser page = open();
    String title = "Distance against fleet size on tiny.json";
    String shapes = "chart.getZr().storage.getDisplayList().map(shape => shape.type)";

    assertThat(page.ofChart(title, shapes)).filteredOn("polyline"::equals).hasSize(3);
    assertThat(page.save(title, "csv")).contains(",bar from,bar to\n");
    page.ofChart(title, "[chart.dispatchAction({type: 'showTip', seriesIndex: 0, dataIndex: 1})]");
    assertThat(page.texts(".plot")).anyMatch(text -> text.contains("vehicles: 100dual"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"simulate", "compare --solvers=dual"})
  void namesStayTextInThePageAndInWhatItSaves(String command) throws Exception {
    Cli.run(
        Stream.concat(Stream.of(command.split(" ", -1)), Stream.of(hostileCase(), "--out", folder))
            .toArray());
    Browser page = open();
    String title = "Mode shares of the continuum";

    assertThat(page.texts("#name")).containsExactly(SCRIPT);
    assertThat(page.texts("svg text")).contains(FORMULA, MARKUP);
    assertThat(
            page.ofChart(
                    title,
                    "(chart.dispatchAction({type: 'showTip', x: 200, y: 150}),"
                        + " [chart.getDom().lastChild.textContent])")
                .get(0))
        .contains(MARKUP);
    assertThat(page.texts("script, img")).hasSize(3);
    assertThat(page.save(title, "csv")).contains("\n'=1+1,").doesNotContain("\n=");
    Document svg = parsed(page.save(title, "svg"));
    assertThat(svg.getDocumentElement().getTextContent()).contains(MARKUP);
    assertThat(svg.getElementsByTagName("img").getLength()).isZero();
    page.assertSilent();
  }

  @Test
  void namesStayTextInTheTerminalInJsonAndInFiles() throws IOException {
    Path schedule = folder.resolve("schedule.csv");
    Path policy = folder.resolve("policy.csv");
    Cli cli =
        Cli.run(
            "simulate", hostileCase(), "--schedule", schedule, "--policy", policy, "--out", folder);

    assertThat(cli.out()).startsWith(SCRIPT);
    assertThat(Cli.run("simulate", hostileCase(), "--json").json().get("case").asText())
        .isEqualTo(SCRIPT);
    assertThat(schedule).content().contains(",'=1+1,").doesNotContain(",=");
    assertThat(policy).content().contains("'=1+1").doesNotContain(",=").doesNotContain(",\"=");
    assertThat(folder.resolve("report.html"))
        .content()
        .doesNotContain(SCRIPT)
        .doesNotContain("<img src=x");
  }

  @Test
  void aRefutationIsShownWithItsReasons() throws IOException {
    Problem problem = Cases.load(hostileCase().toString(), 1).problem();
    Answer honest = Run.of(Solvers.named("dual"), problem, Settings.defaults()).answer();
    Run liar = Run.judge("liar", problem, Settings.defaults(), honest.withObjective(-7), 0.1);
    List<ComparedRun> runs = List.of(new ComparedRun(liar, List.of(), Optional.empty()));
    write(
        ComparisonResult.of(
            new Comparison(
                problem,
                1e-6,
                runs,
                List.of(),
                Optional.empty(),
                TestFleet.DEFAULT,
                List.of(),
                List.of(),
                GridCheck.NONE),
            Optional.empty()));
    Browser page = open();

    assertThat(page.texts("h1.bad").get(0)).startsWith("Fail: liar is refuted");
    assertThat(page.texts("li"))
        .contains("liar is refuted: " + liar.check().findings().get(0).message());
  }

  @Test
  void aShadowPriceIsWhatMoreRoomSaves() throws IOException {
    Cli.run("simulate", hostileCase(), "--out", folder, "--no-yardsticks");
    double[] perKwh = open().values("Shadow prices of the site limits", "maxKw of the site");
    Path roomier =
        Files.writeString(folder.resolve("roomier.json"), HOSTILE.replace("220", "220.1"));

    double saved = 40 * (optimum(hostileCase()) - optimum(roomier));
    assertThat(0.1 * 0.5 * Arrays.stream(perKwh, 0, 8).sum())
        .isPositive()
        .isCloseTo(saved, withinPercentage(2));
  }

  private static double optimum(Path file) {
    return Cli.run("solve", file, "--tolerance=1e-9", "--json").json().get("objective").asDouble();
  }

  @Test
  void aScheduleOfSessionsTellsTheOperatorWhatWhenAndWhy() throws IOException {
    ScheduleResult result = scheduleOfSessions();
    ScheduleFigures figures = result.figures();
    Schedule schedule = figures.first().judged().schedule();
    Baseline baseline = result.baseline().orElseThrow();

    assertThat(result.status()).isEqualTo(ScheduleFigures.Feasibility.FEASIBLE);
    assertThat(figures.vehicles()).isEqualTo(5);
    assertThat(figures.means().mean(BillFigure.TOTAL)).isCloseTo(38.75, within(1e-9));
    assertThat(figures.means().mean(FleetFigure.PEAK)).isCloseTo(10, within(1e-9));
    assertThat(figures.means().mean(FleetFigure.UNSERVED)).isCloseTo(25, within(1e-9));
    assertThat(baseline.onArrival().limitBreaches()).isPositive();
    assertThat(5 * baseline.runnable().orElseThrow().bill()).isCloseTo(40.75, within(1e-9));
    assertThat(5 * baseline.saving().orElseThrow()).isCloseTo(2, within(1e-9));
    assertThat(schedule.powerKw(3)).containsExactly(new double[] {0, 0, 0, 10, 0, 0}, within(1e-9));
    assertThat(figures.first().judged().outcome().unserved())
        .extracting(Unserved::reason, part -> Math.round(100 * part.kwh()))
        .containsExactly(tuple(Unserved.Reason.STAY, 1500L), tuple(Unserved.Reason.LIMIT, 1000L));
    assertThat(result.log().orElseThrow().leftOut())
        .containsExactly(new SessionLog.LeftOut("no departure", 1, List.of("line 7")));
  }

  private ScheduleResult scheduleOfSessions() throws IOException {
    Case loaded = Cases.load(DepotFiles.sessions(folder).toString());
    Scheduling fleet = Scheduling.of((FleetModel) loaded.problem());
    ScheduleFigures figures =
        ScheduleFigures.run(
            seed -> ScheduleMethod.PLANNER.find(fleet, OptionalDouble.empty()), 1, 1, stage -> {});
    Optional<Baseline> baseline = Optional.of(Baseline.of(figures.first().judged().outcome()));
    return new ScheduleResult(
        "sessions",
        figures.feasibility(),
        figures,
        "planner",
        false,
        baseline,
        loaded.sessionLog());
  }

  @Test
  void thePageOfAScheduleHasAllThatTheTerminalSays() throws Exception {
    Cli cli = Cli.run("schedule", DepotFiles.sessions(folder), "--out", folder);
    Browser page = open();

    List<String> rows =
        page.strings(
            "[...document.querySelectorAll('tr')].map(r => [...r.cells].map(c =>"
                + " c.textContent).join('|'))");
    String all =
        String.join(" ", page.texts("#name, h1, h2, h3, p, li"))
            + String.join(" ", rows).replaceAll("\\|+", " ");
    assertThat(cli.out().lines().filter(line -> !line.startsWith("Wrote ")))
        .allSatisfy(
            line ->
                assertThat(all)
                    .contains(line.replaceFirst("^- ", "").strip().replaceAll(" +", " ")));
    assertThat(cli.out())
        .contains("bill is 13.75, 2.00 (12.7%) less", "10.00 kWh in 1 session: no room");
    assertThat(page.texts(".highlights strong"))
        .startsWith("13.75", "2.00", "10.0 kW", "25.00 kWh");
    assertThat(rows)
        .contains("total||13.75|15.75|2.00", "5|02:00 (+02:00)–03:00|02:00 (+01:00)–03:00|10.00")
        .anyMatch(row -> row.endsWith("no departure|line 7|1"));
    assertThat(page.values("Vehicles present and charging", "present"))
        .startsWith(1, 2, 1, 1, 0, 1);
    assertThat(page.values("Site power", "charging on arrival")).startsWith(10, 20, 10, 0, 0, 7.5);
    assertThat(
            page.ofChart(
                "Site power",
                "chart.getOption().series.at(-1).markLine.data.map(t => t.label.formatter)"))
        .containsSubsequence("27 Oct", "02:00", "02:00", "03:00", "05:00");
    assertThat(page.save("Stays and charging", "csv").lines())
        .contains("charging,session 5,3,4,2024-10-27T02:00+01:00");
  }

  @Test
  void aGroupIsDrawnInItsOwnSharesOverItsOwnStay() throws IOException {
    Cli.run(
        "simulate", DepotFiles.groups(folder), "--out", folder, "--no-yardsticks", "--no-bound");
    Browser page = open();

    assertThat(page.values("Share in mode " + DepotFiles.BUSES + "/charge", "fleet of 40"))
        .hasSize(5)
        .containsOnly(0.5);
    assertThat(page.texts("figure h3"))
        .contains("Policy from vans/idle to vans/charge", "Initial and final charge: vans");
    assertThat(page.texts("b")).isEmpty();
  }

  @Test
  void aLongLogGivesNoLargerPage() throws IOException {
    Cli.run("simulate", "suite/sessions-5000", "--out", folder, "--no-yardsticks", "--no-bound");
    Path page = folder.resolve("report.html");

    assertThat(Files.size(page)).isLessThan(1_700_000);
    assertThat(page).content().contains("of the 5,000 sessions, spread evenly");
  }

  @Test
  void eachStationHasItsOwnLineAndNamesStayText() throws IOException {
    Path log =
        DepotFiles.log(
            folder,
            "\"id\": \"id\", \"station\": \"at\"",
            "",
            "<b>A</b>,Bay 10,08:00,10:00,5",
            "B,Bay 9,08:00,09:00,5",
            "C,Bay 9,09:00,12:00,5",
            "D,Bay 9,11:00,12:00,5");
    Cli.run("schedule", log, "--schedule", folder.resolve("s.csv"));
    Cli.run("check", log, folder.resolve("s.csv"), "--out", folder);
    Browser page = open();

    assertThat(page.ofChart("Stays and charging", "chart.getOption().yAxis[0].data"))
        .containsExactly("Bay 9", "Bay 9", "Bay 10");
    assertThat(page.texts("td")).containsSequence("Bay 10", "<b>A</b>", "08:00–10:00");
    assertThat(page.texts("b")).isEmpty();
  }

  @Test
  void aFineGridGivesNoLargerPage() throws IOException {
    FleetModel model = FleetModel.of(Scenarios.peakPricing(), 32);
    Answer answer = Answer.of(Status.LIMIT).withPolicy(Policy.of(model, (step, arc, cell) -> 0.01));
    Simulation simulation =
        Simulation.of(model, answer).withVehicles(50).withDispatch(Dispatch.PAPER);
    Run run = Run.judge("guess", model, Settings.defaults(), answer, 1);

    Path page = write(simulated(run, simulation));

    assertThat(Files.size(page)).isLessThan(2_000_000);
  }

  private static SimulationResult simulated(Run run, Simulation simulation) {
    return SimulationResult.of(
        Optional.of(run), Optional.empty(), simulation, 1, false, false, progress -> {});
  }

  private Path write(CommandResult result) {
    return HtmlPage.write(result.document(Detail.FULL), folder);
  }

  private static Document parsed(String svg) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(svg)));
  }
}

package org.fleetproof.compare.study.output;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fleetproof.compare.document.CommandResult.Detail;
import org.fleetproof.compare.document.Document;
import org.fleetproof.compare.document.Part;
import org.fleetproof.compare.document.Part.Paragraph;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.output.Style;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.compare.study.analysis.Observation;
import org.fleetproof.compare.study.analysis.Ranking;
import org.fleetproof.compare.study.analysis.Repeats;
import org.fleetproof.compare.study.store.RunRecord;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.check.Verdict;

/**
 * Tells a study: its verdict, the table that a reader looks for first, its charts, and the rest.
 */
final class StudyDocument {
  private static final int MOST_BRIEF_ROWS = 48;

  /** About fifty pages. */
  private static final int MOST_ROWS = 2000;

  private final Records records;
  private final Analysis analysis;
  private final CurveCharts charts;
  private final int mostRows;

  private StudyDocument(Records records, Detail detail) {
    this.records = records;
    analysis = records.analysis();
    charts = new CurveCharts(analysis.study());
    mostRows = detail == Detail.FULL ? MOST_ROWS : MOST_BRIEF_ROWS;
  }

  /** The document, with these last lines after its own footnotes. */
  static Document of(Records records, Detail detail, List<String> lastLines) {
    StudyDocument study = new StudyDocument(records, detail);
    Paragraph headline = study.headline();
    String published =
        PublishedFigures.headline(study.analysis)
            .filter(text -> !text.equals(headline.text()))
            .orElse("");
    List<List<Table>> tables = study.tables();
    List<Section> sections = new ArrayList<>();
    sections.add(
        Section.of("Summary", Paragraph.of(published))
            .and(tables.get(0))
            .and(study.warmthAdvice()));
    if (detail == Detail.FULL) {
      sections.addAll(study.figures());
    }
    sections.add(Section.of("Tables").and(tables.stream().skip(1).flatMap(List::stream).toList()));
    List<String> footnotes =
        Stream.concat(study.provenance().stream(), lastLines.stream()).toList();
    return new Document(
        "study", records.name(), records.description(), headline, sections, footnotes);
  }

  /**
   * The tables by kind. First come published figures beside ours, the runs of a single problem, or
   * else the rankings. One problem held against published figures is no race, and has no ranking.
   */
  private List<List<Table>> tables() {
    RunTables run = new RunTables(analysis, mostRows);
    boolean oneProblem = analysis.study().variants().size() == 1;
    boolean quotes = !analysis.study().fleets().published().isEmpty();
    Table published = PublishedFigures.table(analysis, mostRows);
    List<Table> runs = List.of(run.runs());
    List<Table> rankings = oneProblem && quotes ? List.of() : run.rankings();
    return Stream.of(
            !published.isEmpty() ? List.of(published) : oneProblem ? runs : rankings,
            rankings,
            List.of(run.problems()),
            runs,
            List.of(
                run.failures(),
                run.caveats(),
                GridOutput.table(records, mostRows),
                RateOutput.table(analysis, mostRows)),
            FleetOutput.tables(analysis, mostRows),
            List.of(BillOutput.table(analysis, mostRows)))
        .distinct()
        .map(kind -> kind.stream().map(charts::marked).toList())
        .toList();
  }

  private List<Section> figures() {
    return Stream.concat(
            FleetOutput.drawings(analysis).stream(),
            Stream.of(
                Profiles.section(analysis, charts),
                RateOutput.section(analysis, charts),
                FleetOutput.misses(analysis, charts),
                BillOutput.section(analysis, charts),
                GridOutput.section(analysis, charts),
                Traces.section(analysis, charts)))
        .toList();
  }

  private Paragraph headline() {
    int answers = analysis.cells().size();
    long certified = analysis.cells().stream().filter(Repeats::certified).count();
    long refuted =
        analysis.cells().stream().filter(cell -> cell.worst().verdict() == Verdict.REFUTED).count();
    Optional<String> published = PublishedFigures.headline(analysis).filter(any -> refuted == 0);
    String verdict =
        "Of %s %s, %s %s certified and %s refuted%s."
            .formatted(
                Text.count(answers),
                answers == 1 ? "answer" : "answers",
                Text.count(certified),
                certified == 1 ? "is" : "are",
                refuted == 0 ? "none" : Text.count(refuted),
                analysis.study().methods().size() > 1 ? leaders() : "");
    boolean good = refuted == 0 && (certified > 0 || published.isPresent());
    return new Paragraph(good ? Style.GOOD : Style.BAD, published.orElse(verdict));
  }

  /** The quickest at the tightest tolerance; and beside it, one that certifies more. */
  private String leaders() {
    Ranking tightest =
        Collections.min(analysis.rankings(), Comparator.comparingDouble(Ranking::tolerance));
    List<Ranking.Standing> solvers =
        tightest.standings().stream()
            .filter(one -> !one.solver().equals(Ranking.VIRTUAL_BEST) && one.certifiedRate() > 0)
            .sorted(Comparator.comparingDouble(Ranking.Standing::meanSeconds))
            .toList();
    if (solvers.isEmpty()) {
      return "";
    }
    Ranking.Standing quickest = solvers.get(0);
    Ranking.Standing surest =
        Collections.max(solvers, Comparator.comparingDouble(Ranking.Standing::certifiedRate));
    String tolerance = Numbers.plain(tightest.tolerance());
    return "; at %s, %s has the least mean time".formatted(tolerance, quickest.solver())
        + (surest.certifiedRate() > quickest.certifiedRate()
            ? ", but " + surest.solver() + " certifies more"
            : "");
  }

  /** How many of the study's times are not warm, what that means, and the cure. */
  private Part warmthAdvice() {
    long cold = analysis.cells().stream().filter(Repeats::notWarm).count();
    String count =
        "%s of %s times %s not warm, and may be too long because Java was still compiling or growing its heap."
            .formatted(
                Text.count(cold), Text.count(analysis.cells().size()), cold == 1 ? "is" : "are");
    String cure =
        records.warmUpSeconds() == 0
            ? "This study turns the warm-up off; leave out warmUpSeconds to turn it on."
            : "Raise warmUpSeconds from %s, or use a quieter machine."
                .formatted(Numbers.plain(records.warmUpSeconds()));
    return cold == 0 ? Part.none() : Paragraph.of(Style.DOUBTFUL, List.of(count, cure));
  }

  /** Sentences on where the results come from. */
  private List<String> provenance() {
    List<RunRecord.Provenance> all =
        analysis.observations().stream().map(o -> o.result().provenance()).toList();
    List<String> sentences = new ArrayList<>();
    all.stream()
        .map(
            p ->
                "Fleetproof %s; %s; %s; seed %s."
                    .formatted(p.fleetproof(), p.jvm(), p.hardware(), p.seed()))
        .distinct()
        .forEach(sentences::add);
    if (sentences.size() > 1) {
      sentences.add("The times come from different machines or JVMs, and compare only roughly.");
    }
    long shared = all.stream().filter(provenance -> provenance.jobs() > 1).count();
    if (shared > 0) {
      sentences.add(Text.count(shared) + " of the times were taken beside other runs (--jobs).");
    }
    sentences.add(
        Analysis.grouped(analysis.observations(), o -> o.run().method().label()).stream()
            .map(same -> mostThreads(same) + " for " + same.get(0).run().method().label())
            .collect(Collectors.joining(", ", "Most threads in a run: ", ".")));
    return sentences;
  }

  private static String mostThreads(List<Observation> runs) {
    return Text.threads(
        runs.stream().flatMap(o -> Stream.ofNullable(o.result().threads())).mapToInt(n -> n).max());
  }
}

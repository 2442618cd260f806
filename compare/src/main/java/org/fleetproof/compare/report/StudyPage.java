package org.fleetproof.compare.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fleetproof.compare.chart.LineStyle;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.compare.study.analysis.Ranking;
import org.fleetproof.compare.study.analysis.Repeats;
import org.fleetproof.compare.study.output.Figures;
import org.fleetproof.compare.study.output.PublishedFigures;
import org.fleetproof.compare.study.output.ResultTables;
import org.fleetproof.compare.study.output.StudyTable;
import org.fleetproof.compare.study.output.WarmthWording;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.check.Verdict;

/** A study's tables and figures, with one style for each solver throughout. */
final class StudyPage {
  private final Analysis analysis;
  private final Map<String, LineStyle> styles;

  private StudyPage(Analysis analysis) {
    this.analysis = analysis;
    styles = Figures.styles(analysis);
  }

  static Page of(Analysis analysis) {
    return new StudyPage(analysis).page();
  }

  private Page page() {
    List<Section> sections = new ArrayList<>();
    List<String> advice = WarmthWording.advice(analysis);
    sections.add(
        tables("Summary", ResultTables.opening(analysis))
            .remark(advice.isEmpty() ? advice : List.of(String.join(" ", advice))));
    Stream.concat(Figures.ofFleets(analysis).stream(), Figures.of(analysis).stream())
        .forEach(
            figures ->
                sections.add(
                    new Section(figures.title()).say(figures.notes()).draw(figures.charts())));
    sections.add(tables("Tables", ResultTables.details(analysis)));
    long refuted =
        analysis.cells().stream().filter(cell -> cell.worst().verdict() == Verdict.REFUTED).count();
    long certified = analysis.cells().stream().filter(Repeats::certified).count();
    Optional<String> published = PublishedFigures.headline(analysis).filter(any -> refuted == 0);
    return new Page(
        "study",
        analysis.study().name(),
        analysis.study().description(),
        published.orElse(verdict(certified, refuted)),
        refuted == 0 && (certified > 0 || published.isPresent()),
        sections,
        ResultTables.provenance(analysis));
  }

  private Section tables(String title, List<StudyTable> tables) {
    Section section = new Section(title);
    tables.forEach(table -> section.table(table.table(), styles));
    return section;
  }

  private String verdict(long certified, long refuted) {
    int answers = analysis.cells().size();
    return "Of "
        + Text.count(answers)
        + (answers == 1 ? " answer, " : " answers, ")
        + Text.count(certified)
        + (certified == 1 ? " is" : " are")
        + " certified and "
        + (refuted == 0 ? "none" : Text.count(refuted))
        + " refuted"
        + (styles.size() > 1 ? leaders() : "")
        + ".";
  }

  /** The quickest at the tightest tolerance; and beside it, one that certifies more. */
  private String leaders() {
    Ranking tightest =
        Collections.min(analysis.rankings(), Comparator.comparingDouble(Ranking::tolerance));
    List<Ranking.Standing> solvers =
        tightest.standings().stream()
            .filter(one -> !one.solver().equals(Ranking.VIRTUAL_BEST) && one.certified() > 0)
            .sorted(Comparator.comparingDouble(Ranking.Standing::meanSeconds))
            .toList();
    if (solvers.isEmpty()) {
      return "";
    }
    Ranking.Standing quickest = solvers.get(0);
    Ranking.Standing surest =
        Collections.max(solvers, Comparator.comparingInt(Ranking.Standing::certified));
    return "; at "
        + Numbers.plain(tightest.tolerance())
        + ", "
        + quickest.solver()
        + " has the least mean time"
        + (surest.certified() > quickest.certified()
            ? ", but " + surest.solver() + " certifies more"
            : "");
  }
}

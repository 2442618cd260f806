package org.fleetproof.compare.study.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.chart.LineStyle;
import org.fleetproof.compare.chart.SolverStyles;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.compare.study.analysis.Repeats;
import org.fleetproof.compare.study.plan.Fleets;
import org.fleetproof.compare.study.plan.SolverSetup;

/**
 * A study's charts of one kind, for the page and for LaTeX.
 *
 * @param notes what they show, and what is not drawn, why, and where to find it
 */
public record Figures(String title, List<String> notes, List<Chart> charts) {
  /** About a hundred pages, and as many as a browser draws without a wait. */
  private static final int MOST = 240;

  /** A style for each of the study's solvers. */
  public static Map<String, LineStyle> styles(Analysis analysis) {
    return SolverStyles.of(analysis.study().methods().stream().map(SolverSetup::label).toList());
  }

  /** The charts of each fleet that the study asks to have drawn. */
  public static List<Figures> ofFleets(Analysis analysis) {
    List<Figures> all = new ArrayList<>();
    int room = MOST;
    for (Repeats cell : analysis.cells()) {
      Optional<Fleets.Drawing> drawing = analysis.study().fleets().drawingOf(cell.run().method());
      if (drawing.isEmpty()) {
        continue;
      }
      if (room <= 0) {
        String rest = "No fleet is drawn from " + cell.run().label() + " on, for want of room.";
        all.add(
            new Figures(
                "Further fleets", List.of(rest, "Study fewer problems at a time."), List.of()));
        break;
      }
      List<Chart> charts = cell.first().charts();
      room -= Math.max(1, charts.size());
      String note =
          charts.isEmpty()
              ? "Nothing is drawn, since this run gave no policy to simulate."
              : "One fleet, from seed "
                  + analysis.study().seed()
                  + ", under the "
                  + drawing.get().dispatch().label()
                  + " dispatch.";
      all.add(
          new Figures(
              "A fleet under the policy of "
                  + cell.run().method().label()
                  + " on "
                  + Plots.contest(cell.run()),
              List.of(note),
              charts));
    }
    return all;
  }

  /**
   * The charts that compare solvers, grids and sizes of fleet. Kinds that do not apply are left
   * out.
   */
  public static List<Figures> of(Analysis analysis) {
    Map<String, LineStyle> styles = styles(analysis);
    return Stream.of(
            kind(
                "Profiles",
                "profiles.csv",
                Profiles.notes(analysis),
                Profiles.of(analysis),
                styles),
            kind(
                RateOutput.TITLE,
                RateOutput.FILE,
                RateOutput.notes(analysis),
                RateOutput.plots(analysis),
                styles),
            kind("Fleet size", "fleets.csv", List.of(), Plots.misses(analysis), styles),
            kind("Bills", "bills.csv", List.of(), BillOutput.plots(analysis), styles),
            kind("Refinement", "refinement.csv", List.of(), Plots.refinements(analysis), styles),
            kind(
                "Convergence",
                "traces.csv",
                Plots.traceNotes(analysis),
                Plots.traces(analysis),
                styles))
        .filter(figures -> !figures.notes.isEmpty() || !figures.charts.isEmpty())
        .toList();
  }

  private static Figures kind(
      String title,
      String file,
      List<String> notes,
      Stream<Plot> plots,
      Map<String, LineStyle> styles) {
    List<Chart> charts = plots.flatMap(plot -> plot.charts(styles)).limit(MOST + 1).toList();
    if (charts.size() <= MOST) {
      return new Figures(title, notes, charts);
    }
    String cut =
        "Only the first "
            + MOST
            + " charts are drawn. Those from \""
            + charts.get(MOST).title()
            + "\" on are left out, and "
            + file
            + " has their data.";
    return new Figures(
        title, Stream.concat(notes.stream(), Stream.of(cut)).toList(), charts.subList(0, MOST));
  }
}

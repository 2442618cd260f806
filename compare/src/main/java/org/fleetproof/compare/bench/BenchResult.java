package org.fleetproof.compare.bench;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.fleetproof.compare.document.CommandResult;
import org.fleetproof.compare.document.Document;
import org.fleetproof.compare.document.Part;
import org.fleetproof.compare.document.Part.Paragraph;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.output.Machine;
import org.fleetproof.compare.output.Style;
import org.fleetproof.compare.output.Text;
import org.fleetproof.internal.text.Numbers;

/**
 * A benchmark's times and ratios, with the machine that they were taken on.
 *
 * @param timings case after case, each with every solver in the same order
 */
public record BenchResult(
    double tolerance, int refine, String machine, List<CaseTiming> timings, List<Ratio> ratios)
    implements CommandResult {

  /**
   * One solver on one case. Cold times that were not taken are NaN.
   *
   * @param ratio against the fastest certified solver on the case
   */
  public record CaseTiming(
      @JsonProperty("case") String name,
      @JsonUnwrapped Measurement warm,
      double coldSolveSeconds,
      double coldProcessSeconds,
      @JsonIgnore Optional<Ratio> ratio) {

    /** One of the measurements of a case, with its cold start. */
    public static CaseTiming of(
        String name, Measurement warm, List<Measurement> all, ColdStart cold) {
      Optional<Ratio> ratio =
          all.stream()
              .filter(Measurement::certified)
              .min(Comparator.comparingDouble(Measurement::medianSeconds))
              .flatMap(fastest -> Ratio.of(warm, fastest));
      return new CaseTiming(name, warm, cold.solveSeconds(), cold.processSeconds(), ratio);
    }
  }

  /** From the timings of each case. */
  public static BenchResult of(double tolerance, int refine, List<List<CaseTiming>> cases) {
    List<List<Measurement>> warm =
        cases.stream().map(row -> row.stream().map(CaseTiming::warm).toList()).toList();
    List<Ratio> ratios = new ArrayList<>();
    for (int row = 0; row < warm.get(0).size(); row++) {
      for (int column = 0; column < warm.get(0).size(); column++) {
        if (row != column) {
          Ratio.mean(warm, row, column).ifPresent(ratios::add);
        }
      }
    }
    List<CaseTiming> timings = cases.stream().flatMap(List::stream).toList();
    return new BenchResult(tolerance, refine, Machine.here().describe(), timings, ratios);
  }

  @Override
  public Document document(Detail detail) {
    List<String> solvers = timings.stream().map(row -> row.warm.solver()).distinct().toList();
    String title =
        "Time to an answer certified at " + Numbers.plain(tolerance) + ", refine " + refine;
    return Document.of(
        "bench",
        Section.of(
            title,
            Paragraph.of(machine),
            times(solvers.get(0)),
            new Part.Bullets(timings.stream().map(BenchResult::note).distinct().toList()),
            solvers.size() > 1 ? ratioTable(solvers) : Part.none()));
  }

  private Table times(String firstSolver) {
    return Table.of("", timings)
        .words("case", row -> row.warm.solver().equals(firstSolver) ? row.name : "")
        .words("solver", row -> row.warm.solver())
        .figures("median (s)", row -> Text.inSeconds(row.warm.medianSeconds()))
        .figures("spread", ifTimed(row -> percent(row.warm.spread())))
        .figures("runs", ifTimed(row -> Text.count(row.warm.runs())))
        .figures("ratio", ifTimed(row -> row.ratio.map(Ratio::label).orElse(Text.ABSENT)))
        .figures("iterations", ifTimed(row -> Text.count(row.warm.iterations())))
        .figures("threads", ifTimed(row -> Text.threads(row.warm.threads())))
        .figures("cold (s)", ifTimed(row -> Text.inSeconds(row.coldSolveSeconds)))
        .figures("with JVM (s)", ifTimed(row -> Text.inSeconds(row.coldProcessSeconds)))
        .figures("", ifTimed(row -> mark(row.warm)))
        .build()
        .withEmphasis(Map.of("not certified", Style.DOUBTFUL, "JIT not settled", Style.DOUBTFUL));
  }

  private static Function<CaseTiming, String> ifTimed(Function<CaseTiming, String> cell) {
    return row -> row.warm.runs() == 0 ? "" : cell.apply(row);
  }

  private static String percent(OptionalDouble share) {
    return share.isPresent() ? Math.round(100 * share.getAsDouble()) + "%" : Text.ABSENT;
  }

  private static String mark(Measurement warm) {
    if (!warm.certified()) {
      return "not certified";
    }
    return warm.warmth() == Warmth.UNSETTLED ? "JIT not settled" : "";
  }

  private static String note(CaseTiming row) {
    Measurement warm = row.warm;
    String subject = warm.solver() + " on " + row.name + " is ";
    if (warm.runs() == 0) {
      return warm.solver() + " is skipped: " + warm.reason();
    }
    if (!warm.certified()) {
      return "%s%s (error %s) and counted at the time it stopped: %s"
          .formatted(subject, warm.verdict().label(), Text.error(warm.error()), warm.reason());
    }
    return warm.reason().isEmpty() ? "" : subject + warm.reason() + ".";
  }

  private Table ratioTable(List<String> solvers) {
    Table.Builder<String> table =
        Table.of("Time of the row / time of the column, geometric mean over cases", solvers)
            .words("", row -> row);
    for (String column : solvers) {
      table.figures(column, row -> row.equals(column) ? "" : ratio(row, column));
    }
    return table.build();
  }

  private String ratio(String numerator, String denominator) {
    return ratios.stream()
        .filter(one -> one.numerator().equals(numerator) && one.denominator().equals(denominator))
        .map(Ratio::label)
        .findFirst()
        .orElse(Text.ABSENT);
  }
}

package org.fleetproof.compare.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fleetproof.compare.comparison.Agreement;
import org.fleetproof.compare.comparison.AgreementMeasure;
import org.fleetproof.compare.comparison.ComparedRun;
import org.fleetproof.compare.comparison.Comparison;
import org.fleetproof.compare.comparison.Lineup;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.compare.output.ProofWording;
import org.fleetproof.compare.output.RunOutput;
import org.fleetproof.compare.output.Style;
import org.fleetproof.compare.output.Table;
import org.fleetproof.compare.output.Terminal;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.output.Vehicles;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.check.Finding;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.simulation.Outcome;
import org.fleetproof.solvers.Run;

/** A comparison for a person: the runs, what stands out, the simulation, and last the verdict. */
final class ComparisonPrinter {
  private final Comparison comparison;
  private final Terminal terminal;

  ComparisonPrinter(Comparison comparison, Terminal terminal) {
    this.comparison = comparison;
    this.terminal = terminal;
  }

  void print() {
    Problem problem = comparison.problem();
    terminal.print(
        Style.STRONG,
        String.format(
            Locale.ROOT,
            "%s: %s, %,d unknowns, tolerance %s",
            problem.name(),
            problem.problemClass(),
            problem.unknowns(),
            Numbers.plain(comparison.tolerance())));
    terminal.blankLine();
    terminal.print(runs());
    paragraph(notes());
    printSimulation();
    paragraph(comparison.explanation().stream().map(clause -> "- " + clause).toList());
    paragraph(comparison.objections().stream().skip(1).map(text -> "Also, " + text + ".").toList());
    terminal.blankLine();
    terminal.print(comparison.passes() ? Style.GOOD : Style.BAD, comparison.headline());
  }

  private Table runs() {
    Table table =
        new Table()
            .left("solver", "verdict", "claim")
            .right(
                "objective",
                RunOutput.gapName(comparison.problem()),
                "violation",
                "iterations",
                "time");
    for (ComparedRun compared : comparison.runs()) {
      Run run = compared.run();
      boolean ran = run.answer().status() != Status.UNSUPPORTED;
      table
          .row(run.solver())
          .cell(Style.of(compared.verdict()), compared.verdict().label())
          .cells(
              run.answer().status().label(),
              Text.objective(RunOutput.objective(run)),
              Text.error(run.check().judgedGap()),
              Text.error(run.check().violation()),
              ran ? Text.count(run.answer().iterations()) : Text.ABSENT,
              ran ? Text.seconds(run.solveSeconds()) : Text.ABSENT);
    }
    return table;
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>();
    for (ComparedRun run : comparison.runs()) {
      List<Finding> findings = run.run().check().findings();
      if (run.verdict() != Verdict.CERTIFIED) {
        // The table shows how far an approximate run is; only a refutation needs every reason.
        findings.stream()
            .limit(run.verdict() == Verdict.REFUTED ? findings.size() : 1)
            .forEach(finding -> notes.add(run.solver() + ": " + finding.message()));
      } else {
        ProofWording.borrowing(run.run().check())
            .ifPresent(why -> notes.add(run.solver() + ": " + why));
      }
    }
    comparison.leftOut().stream()
        .collect(
            Collectors.groupingBy(
                Lineup.LeftOut::reason,
                LinkedHashMap::new,
                Collectors.mapping(Lineup.LeftOut::solver, Collectors.toList())))
        .forEach((reason, names) -> notes.add("Left out " + Text.list(names) + ": " + reason));
    comparison
        .storedOptimum()
        .filter(stored -> comparison.matchesStoredOptimum())
        .map(s -> s.status() == Status.OPTIMAL ? Numbers.plain(s.value()) : s.status().label())
        .ifPresent(
            value -> notes.add("The certified runs match the stored answer, " + value + "."));
    ProofWording.of(comparison.runs().stream().map(ComparedRun::run).toList())
        .ifPresent(notes::add);
    comparison.gridCheck().remark().ifPresent(notes::add);
    return notes;
  }

  private void printSimulation() {
    Optional<Outcome> any =
        comparison.runs().stream().flatMap(run -> run.outcome().stream()).findFirst();
    if (any.isEmpty() || !(comparison.problem() instanceof FleetModel model)) {
      return;
    }
    terminal.blankLine();
    terminal.print(
        Style.STRONG,
        String.format(
            Locale.ROOT,
            "Each policy on the same %s (%s dispatch, seed %d)",
            Vehicles.count(model.scenario(), any.get().vehicles()),
            comparison.fleet().dispatch().label(),
            comparison.fleet().seed()));
    terminal.blankLine();
    terminal.print(simulations(model));
    if (!comparison.agreements().isEmpty()) {
      Agreement first = comparison.agreements().get(0);
      terminal.blankLine();
      terminal.print(
          Style.STRONG,
          "The certified policies on the same "
              + first.fleets()
              + " fleets of "
              + Vehicles.count(model.scenario(), first.vehicles()));
      terminal.blankLine();
      terminal.print(agreements());
    }
  }

  private Table simulations(FleetModel model) {
    List<AgreementMeasure> measures = AgreementMeasure.of(model);
    boolean sessions = model.sessions().isPresent();
    Table table = new Table().left("solver");
    measures.forEach(measure -> table.right(measure.words()));
    table.right(sessions ? "unserved" : "lowest SoC", "switches");
    for (ComparedRun run : comparison.runs()) {
      if (run.outcome().isPresent()) {
        Outcome outcome = run.outcome().get();
        table.row(run.solver());
        measures.forEach(measure -> table.cells(figure(measure, measure.in(outcome))));
        table.cells(
            sessions
                ? FleetFigure.UNSERVED.text(outcome.unservedKwh()) + " kWh"
                : FleetFigure.LOWEST.text(outcome.lowestFinalSoc()) + "%");
        table.cells(String.format(Locale.ROOT, "%.2f", outcome.switchesPerVehicle()));
      }
    }
    return table;
  }

  private Table agreements() {
    Table table = new Table().left("measure", "verdict").right("differ by", "allowed");
    for (Agreement agreement : comparison.agreements()) {
      AgreementMeasure measure = agreement.measure();
      Style style =
          !agreement.holds() ? Style.BAD : agreement.isTested() ? Style.GOOD : Style.DOUBTFUL;
      table
          .row(measure.words())
          .cell(style, agreement.verdict())
          .cells(figure(measure, agreement.difference()), figure(measure, agreement.allowance()));
    }
    return table;
  }

  private static String figure(AgreementMeasure measure, double value) {
    return measure.isShare()
        ? String.format(Locale.ROOT, "%.2f%%", 100 * value)
        : Text.money(value);
  }

  private void paragraph(List<String> lines) {
    if (!lines.isEmpty()) {
      terminal.blankLine();
      lines.forEach(terminal::print);
    }
  }
}

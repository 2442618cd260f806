package org.fleetproof.compare.report;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fleetproof.compare.output.Clock;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.output.Vehicles;
import org.fleetproof.compare.study.output.ResultTable;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.discrete.CostPart;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Timing;
import org.fleetproof.model.simulation.Baseline;
import org.fleetproof.model.simulation.Costs;
import org.fleetproof.model.simulation.Outcome;

/** What the site pays, part by part, and at which prices it buys its energy. */
final class BillSection {
  /** A tariff with more prices than this is no list of bands. */
  private static final int MOST_PRICES = 12;

  private final Outcome outcome;

  /** Only one against which there is a saving to show. */
  private final Optional<Baseline> baseline;

  private final FleetModel model;
  private final Scenario scenario;

  private BillSection(Outcome outcome, Optional<Baseline> baseline) {
    this.outcome = outcome;
    this.baseline = baseline;
    model = outcome.schedule().model();
    scenario = model.scenario();
  }

  static Section of(Outcome outcome, Optional<Baseline> baseline) {
    BillSection bill = new BillSection(outcome, baseline);
    Section section = new Section("The bill").totals(bill.parts());
    bill.byPrice().ifPresent(table -> section.table(table, Map.of()));
    return section;
  }

  static String name(Baseline baseline) {
    return baseline.onArrival().limitBreaches() == 0
        ? "charging on arrival"
        : "charging on arrival within the limits";
  }

  private List<Outcome> outcomes() {
    return Stream.concat(Stream.of(outcome), baseline.flatMap(Baseline::runnable).stream())
        .toList();
  }

  private ResultTable parts() {
    List<String> headings =
        new ArrayList<>(
            List.of("paid for", "basis", "whole site", "per " + Vehicles.noun(scenario)));
    baseline.ifPresent(other -> headings.addAll(List.of(name(other), "saved")));
    List<List<String>> rows = new ArrayList<>();
    for (CostPart part : Costs.billedParts(outcomes().stream().map(Outcome::costs).toList())) {
      // A penalty that the baseline would pay is no money saved.
      double most = part == CostPart.SHORTFALL ? 0 : Double.POSITIVE_INFINITY;
      rows.add(row(part.words(scenario), basis(part), any -> any.costs().of(part), most));
    }
    rows.add(
        row(
            "total",
            "",
            Outcome::bill,
            baseline.map(other -> other.saving().orElseThrow()).orElse(0.0)));
    String note =
        "In the money of the case's prices."
            + (outcome.costs().shortfall() > 0
                ? " The cost of "
                    + CostPart.SHORTFALL.words(scenario)
                    + " is the value that the case puts on it."
                : "")
            + (scenario.site().baseLoadKw().isPresent()
                ? " The base load counts for the site's power, but its own energy is not billed"
                    + " here."
                : "");
    return new ResultTable("The bill", note, headings, 2, rows);
  }

  private List<String> row(
      String name, String basis, ToDoubleFunction<Outcome> perVehicle, double mostSaved) {
    double own = perVehicle.applyAsDouble(outcome);
    int vehicles = outcome.vehicles();
    List<String> row =
        new ArrayList<>(List.of(name, basis, Text.amount(own * vehicles), Text.money(own)));
    for (Outcome other : baseline.flatMap(Baseline::runnable).stream().toList()) {
      double theirs = perVehicle.applyAsDouble(other);
      row.addAll(
          List.of(
              Text.amount(theirs * vehicles),
              Text.amount(saved(own, Math.min(theirs, own + mostSaved)) * vehicles)));
    }
    return row;
  }

  /** The difference, or 0 if it is only rounding. */
  static double saved(double own, double other) {
    return Math.abs(other - own) <= Peak.ROUNDING * Math.abs(own) ? 0 : other - own;
  }

  private String basis(CostPart part) {
    double kwh = outcome.energyKwhPerVehicle() * outcome.vehicles();
    return switch (part) {
      case ENERGY ->
          Text.amount(kwh)
              + " kWh"
              + (feedsBack() ? ", less what is fed back," : "")
              + " at the price of each step";
      case SWITCHING ->
          Text.count(Math.round(outcome.switchesPerVehicle() * outcome.vehicles())) + " switches";
      case SHORTFALL ->
          scenario
              .sessions()
              .map(
                  log ->
                      Text.amount(outcome.unservedKwh())
                          + " kWh at "
                          + Numbers.plain(log.unservedPerKwh())
                          + " a kWh")
              .orElse(Vehicles.count(scenario, outcome.missed()) + " below the floor");
      case DEMAND ->
          "a peak of "
              + Peak.of(outcome).power()
              + " at "
              + Numbers.plain(scenario.site().demandChargePerKw())
              + " a kW";
      case EXPORT -> Text.amount(exportedKwh()) + " kWh that leave the site";
      case RUSH, TRACKING -> "";
    };
  }

  private double exportedKwh() {
    return model.grid().stepHours()
        * IntStream.range(0, model.steps())
            .mapToDouble(step -> Math.max(0, -outcome.sitePowerKw(step)))
            .sum();
  }

  private boolean feedsBack() {
    return scenario.modes().stream().anyMatch(Mode::feedsGrid);
  }

  private Optional<ResultTable> byPrice() {
    Map<Double, List<Integer>> stepsAt = new TreeMap<>();
    for (int step = 0; step < model.steps(); step++) {
      double price = Double.parseDouble(Numbers.significant(model.pricePerKwh(step), 9));
      stepsAt.computeIfAbsent(price, any -> new ArrayList<>()).add(step);
    }
    if (stepsAt.size() < 2 || stepsAt.size() > MOST_PRICES || model.timing() == Timing.PAPER) {
      return Optional.empty();
    }
    List<String> headings = new ArrayList<>(List.of("price per kWh", "when", "kWh"));
    baseline.ifPresent(other -> headings.add("kWh when " + name(other)));
    List<List<String>> rows = new ArrayList<>();
    stepsAt.forEach(
        (price, steps) ->
            rows.add(
                Stream.concat(
                        Stream.of(Numbers.plain(price), when(steps)),
                        outcomes().stream().map(one -> Text.amount(kwh(one, steps))))
                    .toList()));
    return Optional.of(
        new ResultTable(
            "Energy by price",
            feedsBack() ? "What is fed back counts as negative." : "",
            headings,
            2,
            rows));
  }

  private String when(List<Integer> steps) {
    BitSet set = new BitSet();
    steps.forEach(set::set);
    List<Spell> spells = Spell.of(set);
    return spells.size() > 3
        ? Clock.duration(steps.size() * model.grid().stepHours())
            + " in "
            + spells.size()
            + " periods"
        : Spell.words(model, spells);
  }

  private double kwh(Outcome one, List<Integer> steps) {
    double kw = 0;
    for (int step : steps) {
      double base =
          scenario.site().baseLoadKw().map(load -> SiteCharts.siteKw(one, load, step)).orElse(0.0);
      kw += saved(base, one.sitePowerKw(step));
    }
    return kw * model.grid().stepHours();
  }
}

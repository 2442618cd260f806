package org.fleetproof.compare.report;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fleetproof.compare.document.CommandResult.Detail;
import org.fleetproof.compare.document.Part;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.output.Clock;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.output.Vehicles;
import org.fleetproof.compare.simulation.SitePeak;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.discrete.CostPart;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Timing;
import org.fleetproof.model.simulation.Baseline;
import org.fleetproof.model.simulation.Costs;
import org.fleetproof.model.simulation.Dispatch;
import org.fleetproof.model.simulation.Outcome;

/** What the site pays, part by part, and at which prices it buys its energy. */
final class BillSection {
  /** A tariff with more prices than this is no list of bands. */
  private static final int MOST_PRICES = 12;

  /** A fleet within this share of the continuum's cost needs no explanation. */
  private static final double NEAR = 0.05;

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

  static Section of(Outcome outcome, Optional<Baseline> baseline, Detail detail) {
    BillSection bill = new BillSection(outcome, baseline.filter(one -> one.saving().isPresent()));
    return Section.of(
        "The bill", bill.parts(), detail == Detail.FULL ? bill.byPrice() : Part.none());
  }

  /** Only what the site pays its supplier, beside a baseline against which there is a saving. */
  static Section ofMeter(Outcome outcome, Optional<Baseline> beaten, String note, Detail detail) {
    BillSection bill = new BillSection(outcome, beaten);
    return Section.of(
        "The meter's bill",
        bill.metered(note),
        detail == Detail.FULL ? bill.byPrice() : Part.none());
  }

  private Table metered(String note) {
    record Line(String name, String basis, ToDoubleFunction<Outcome> paid) {}
    List<Line> lines = new ArrayList<>();
    for (CostPart part : Costs.billedParts(outcomes().stream().map(Outcome::costs).toList())) {
      if (Set.of(CostPart.ENERGY, CostPart.DEMAND, CostPart.EXPORT).contains(part)) {
        lines.add(new Line(part.words(), basis(part), one -> one.inAll(one.costs().of(part))));
      }
    }
    for (Series load : scenario.site().baseLoadKw().stream().toList()) {
      IntToDoubleFunction kwh =
          step -> SitePeak.seriesKw(outcome, load, step) * model.grid().stepHours();
      double money =
          IntStream.range(0, model.steps())
              .mapToDouble(k -> kwh.applyAsDouble(k) * model.pricePerKwh(k))
              .sum();
      String net = Text.amount(IntStream.range(0, model.steps()).mapToDouble(kwh).sum());
      lines.add(
          1, new Line("the base load", net + " kWh net, at the price of each step", any -> money));
    }
    lines.add(new Line("total", "", Outcome::meterBill));
    Table.Builder<Line> table =
        Table.of("", lines)
            .words("paid for", Line::name)
            .words("basis", Line::basis)
            .figures("whole site", line -> Text.amount(line.paid.applyAsDouble(outcome)));
    for (Baseline other : baseline.stream().toList()) {
      Outcome theirs = other.runnable().orElseThrow();
      table.figures(name(other), line -> Text.amount(line.paid.applyAsDouble(theirs)));
      table.figures(
          "saved",
          line ->
              Text.amount(
                  saved(line.paid.applyAsDouble(outcome), line.paid.applyAsDouble(theirs))));
    }
    return table.build("In the money of the case's prices. " + note).as(Table.Kind.TOTALS);
  }

  /** Each part by its name in JSON. */
  static Map<String, Double> fields(Costs costs) {
    Map<String, Double> fields = new LinkedHashMap<>();
    Stream.of(CostPart.values()).forEach(part -> fields.put(part.field(), costs.of(part)));
    return fields;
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

  /** A row of the bill, which can save no more than so much for each vehicle. */
  private record Item(String name, String basis, ToDoubleFunction<Costs> paid, double mostSaved) {
    double in(Costs costs) {
      return paid.applyAsDouble(costs);
    }
  }

  private List<Item> items() {
    List<Costs> all = new ArrayList<>(outcomes().stream().map(Outcome::costs).toList());
    if (outcome.hasPolicy()) {
      all.add(outcome.continuumCosts());
    }
    List<Item> items = new ArrayList<>();
    for (CostPart part : Costs.billedParts(all)) {
      // A penalty that the baseline would pay is no money saved.
      double most = part == CostPart.SHORTFALL ? 0 : Double.POSITIVE_INFINITY;
      items.add(new Item(part.words(), basis(part), costs -> costs.of(part), most));
    }
    double saving = baseline.map(other -> other.saving().orElseThrow()).orElse(0.0);
    items.add(new Item("total", "", costs -> costs.total() - costs.rush(), saving));
    return items;
  }

  private Table parts() {
    Costs own = outcome.costs();
    int vehicles = outcome.vehicles();
    Table.Builder<Item> table =
        Table.of("", items())
            .words("paid for", Item::name)
            .words("basis", Item::basis)
            .figures("whole site", item -> Text.amount(item.in(own) * vehicles))
            .figures("per " + scenario.noun(), item -> Text.money(item.in(own)));
    if (outcome.hasPolicy()) {
      table.figures("continuum", item -> Text.money(item.in(outcome.continuumCosts())));
    }
    for (Baseline other : baseline.stream().toList()) {
      Costs theirs = other.runnable().orElseThrow().costs();
      table.figures(name(other), item -> Text.amount(item.in(theirs) * vehicles));
      table.figures(
          "saved",
          item -> {
            double most = Math.min(item.in(theirs), item.in(own) + item.mostSaved());
            return Text.amount(saved(item.in(own), most) * vehicles);
          });
    }
    String note =
        "In the money of the case's prices."
            + (own.shortfall() > 0
                ? " The cost of "
                    + CostPart.SHORTFALL.words()
                    + " is the value that the case puts on it."
                : "")
            + (scenario.site().baseLoadKw().isPresent()
                ? " The base load counts for the site's power, but its own energy is not billed"
                    + " here."
                : "");
    return table.build(note + rush() + excess()).as(Table.Kind.TOTALS);
  }

  private String rush() {
    double continuum = outcome.hasPolicy() ? outcome.continuumCosts().rush() : 0;
    if (outcome.costs().rush() == 0 && continuum == 0) {
      return "";
    }
    return " The cost per vehicle adds a rush term of "
        + Text.money(outcome.costs().rush())
        + (outcome.hasPolicy()
            ? ", and on the continuum one of " + Text.money(continuum) + "."
            : ", which the schedule does not try to lower.");
  }

  /** Why a fleet that follows a policy costs much more than the continuum, if it does. */
  private String excess() {
    if (!outcome.hasPolicy()
        || (outcome.dispatch() != Dispatch.BALANCED && outcome.dispatch() != Dispatch.PAPER)) {
      return "";
    }
    Costs fleet = outcome.costs();
    Costs continuum = outcome.continuumCosts();
    if (fleet.total() - continuum.total() <= NEAR * Math.abs(continuum.total())) {
      return "";
    }
    // Here the rush term counts as switching.
    ToDoubleFunction<CostPart> more =
        part ->
            part == CostPart.SWITCHING
                ? fleet.allSwitching() - continuum.allSwitching()
                : fleet.of(part) - continuum.of(part);
    List<CostPart> parts =
        Stream.of(CostPart.values()).filter(part -> part != CostPart.RUSH).toList();
    return " The fleet pays more mainly for "
        + reason(Collections.max(parts, Comparator.comparingDouble(more)));
  }

  private String reason(CostPart part) {
    return switch (part) {
      case TRACKING ->
          "its targets: whole vehicles are a sample, which never fills modes and cells as evenly"
              + " as the continuum does. More --vehicles narrow that gap.";
      case SWITCHING, RUSH ->
          "switching: a vehicle that is alone in its cell pays as if the whole cell switched at"
              + " once, and keeping the limits and the floor takes further switches.";
      case ENERGY, SHORTFALL ->
          part.words()
              + ": on a coarse grid the continuum gains from numerical diffusion that no vehicle"
              + " has, and a small fleet may arrive emptier than the mean. --refine and more"
              + " --vehicles narrow that gap.";
      case DEMAND, EXPORT ->
          part.words()
              + ": whole vehicles cannot hold the site's power as level as the continuum does."
              + " 'fleetproof schedule' plans for them.";
    };
  }

  /** The difference, or 0 if it is only rounding. */
  static double saved(double own, double other) {
    return Math.abs(other - own) <= SitePeak.ROUNDING * Math.abs(own) ? 0 : other - own;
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
      case SHORTFALL -> Vehicles.count(scenario, outcome.missed()) + " below the floor";
      case DEMAND ->
          "a peak of "
              + SitePeak.of(outcome).power()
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
    return scenario.groups().stream().flatMap(g -> g.modes().stream()).anyMatch(Mode::feedsGrid);
  }

  private Part byPrice() {
    Map<Double, List<Integer>> stepsAt = new TreeMap<>();
    for (int step = 0; step < model.steps(); step++) {
      double price = Double.parseDouble(Numbers.significant(model.pricePerKwh(step), 9));
      stepsAt.computeIfAbsent(price, any -> new ArrayList<>()).add(step);
    }
    if (stepsAt.size() < 2 || stepsAt.size() > MOST_PRICES || model.timing() == Timing.PAPER) {
      return Part.none();
    }
    Table.Builder<Map.Entry<Double, List<Integer>>> table =
        Table.of("Energy by price", List.copyOf(stepsAt.entrySet()))
            .words("price per kWh", band -> Numbers.plain(band.getKey()))
            .words("when", band -> when(band.getValue()))
            .figures("kWh", band -> Text.amount(kwh(outcome, band.getValue())));
    baseline.ifPresent(
        other ->
            table.figures(
                "kWh when " + name(other),
                band -> Text.amount(kwh(other.runnable().orElseThrow(), band.getValue()))));
    return table.build(feedsBack() ? "What is fed back counts as negative." : "");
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
          scenario.site().baseLoadKw().map(load -> SitePeak.seriesKw(one, load, step)).orElse(0.0);
      kw += saved(base, one.sitePowerKw(step));
    }
    return kw * model.grid().stepHours();
  }
}

package org.fleetproof.compare.inspect;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import org.fleetproof.cases.StoredOptimum;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.output.Vehicles;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.ProblemClass;
import org.fleetproof.model.scenario.FinalSoc;
import org.fleetproof.model.scenario.Group;
import org.fleetproof.model.scenario.Scenario;

/** A case's grid, its sizes, and the costs that are no series. */
record Overview(
    @JsonProperty("class") ProblemClass problemClass,
    Optional<String> start,
    double horizonHours,
    double stepSeconds,
    String timing,
    int steps,
    OptionalInt cells,
    int vehicles,
    double meanInitialSoc,
    OptionalInt switches,
    int couplingRows,
    long unknowns,
    int rows,
    Optional<FinalSoc> finalSoc,
    double demandChargePerKw,
    @JsonInclude(Include.NON_ABSENT) @JsonIgnoreProperties("confirmedBy")
        Optional<StoredOptimum> storedOptimum,
    @JsonIgnore Scenario scenario) {

  static Overview of(FleetModel model, Optional<StoredOptimum> optimum) {
    Scenario scenario = model.scenario();
    List<Group> groups = scenario.groups();
    List<Block> blocks = model.groupBlocks();
    return new Overview(
        model.problemClass(),
        scenario.start().map(ZonedDateTime::toString),
        model.grid().horizonHours(),
        model.grid().stepSeconds(),
        model.timing().name().toLowerCase(Locale.ROOT),
        model.steps(),
        blocks.stream().mapToInt(Block::cells).max(),
        scenario.vehicles(),
        meanSoc(groups),
        blocks.stream().mapToInt(Block::arcs).reduce(Integer::sum),
        model.couplingRows(),
        model.unknowns(),
        model.matrixRows(),
        Vehicles.areOneFleet(scenario) ? groups.get(0).finalSoc() : Optional.empty(),
        scenario.site().demandChargePerKw(),
        optimum,
        scenario);
  }

  Table table() {
    Table.Facts facts = new Table.Facts().add("class", problemClass.name());
    String from = start.map(time -> " from " + time).orElse("");
    facts.add("horizon", Numbers.plain(horizonHours) + " h" + from + ", timing " + timing);
    String grid = Text.count(steps) + " steps of " + Numbers.significant(stepSeconds, 6) + " s";
    String upTo = Vehicles.areOneFleet(scenario) ? ", " : ", up to ";
    facts.add(
        "grid", cells.isEmpty() ? grid : grid + upTo + Text.count(cells.getAsInt()) + " cells");
    switches.ifPresent(
        count ->
            facts.add(
                "fleet",
                "%s vehicles, mean SoC %s, %s switches permitted"
                    .formatted(Text.count(vehicles), Numbers.rough(meanInitialSoc), count)));
    facts.add("matrix", Text.count(unknowns) + " unknowns, " + Text.count(rows) + " rows");
    facts.add("coupling rows", Text.count(couplingRows));
    finalSoc.ifPresent(floor -> facts.add("final SoC", words(floor)));
    if (demandChargePerKw > 0) {
      String price = Numbers.plain(demandChargePerKw);
      facts.add("demand charge", price + " for each kW of the site's highest power");
    }
    if (scenario.site().exportPricePerKwh().isPresent()) {
      facts.add("exports", "earn site.exportPricePerKwh while the site's power is below 0");
    }
    storedOptimum
        .map(o -> o.status() == Status.OPTIMAL ? Numbers.plain(o.value()) : o.status().label())
        .ifPresent(known -> facts.add("stored optimum", known));
    return facts.build("");
  }

  static String words(FinalSoc floor) {
    boolean priced = floor.shortfallCost() > 0;
    return "at least "
        + Numbers.plain(floor.atLeast())
        + (priced && floor.exceptShare() == 1
            ? ""
            : ", except for " + Numbers.percent(floor.exceptShare()))
        + (priced ? "; " + Numbers.plain(floor.shortfallCost()) + " per unit of SoC short" : "");
  }

  /** The mean initial charge of all the vehicles in these groups; NaN if there are none. */
  static double meanSoc(List<Group> groups) {
    double vehicles = groups.stream().mapToInt(group -> group.fleet().vehicles()).sum();
    DoubleStream.Builder terms = DoubleStream.builder();
    for (Group group : groups) {
      double share = group.fleet().vehicles() / vehicles;
      group
          .fleet()
          .initial()
          .forEach(b -> terms.add(share * b.share() * (b.lowSoc() + b.highSoc()) / 2));
    }
    return vehicles == 0 ? Double.NaN : terms.build().sum();
  }
}

package org.fleetproof.compare.report;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fleetproof.compare.document.CommandResult.Detail;
import org.fleetproof.compare.document.Part.Charts;
import org.fleetproof.compare.document.Part.Highlight;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.output.Vehicles;
import org.fleetproof.compare.simulation.MissAccount;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.simulation.Baseline;
import org.fleetproof.model.simulation.Outcome;

/** The bill and the final charges of vehicles in modes. */
record ModeSections(Outcome outcome, Optional<Baseline> beaten) implements OutcomeSections {
  @Override
  public Highlight money() {
    return new Highlight(Text.amount(outcome.inAll(outcome.bill())), "for the whole site");
  }

  @Override
  public double savable(Outcome other) {
    return other.inAll(other.bill() - other.costs().shortfall());
  }

  @Override
  public String cost(String comparison) {
    return "This schedule costs %s for %s%s."
        .formatted(money().figure(), Text.count(outcome.vehicles(), "vehicle"), comparison);
  }

  @Override
  public Optional<Highlight> service() {
    String by = ", by " + Numbers.percent(outcome.meanShortfall()) + " of a battery on average";
    Highlight missed =
        new Highlight(
            Text.count(outcome.missed(), "vehicle"),
            "short of the charge asked for" + (outcome.missed() == 0 ? "" : by));
    return Optional.of(missed)
        .filter(any -> Vehicles.haveFloor(outcome.schedule().model().scenario()));
  }

  @Override
  public String equallyServing() {
    return "schedule that serves as many";
  }

  @Override
  public String unbeaten(String rivals, double bound, double room) {
    return "It is proven that no "
        + rivals
        + " within the limits costs less"
        + (room <= 0
            ? "."
            : " than %s, so better planning could save %s at the most."
                .formatted(
                    Text.amount(bound, RoundingMode.FLOOR),
                    Text.amount(room, RoundingMode.CEILING)));
  }

  @Override
  public List<Section> sections(MissAccount misses, Detail detail) {
    List<Section> sections =
        new ArrayList<>(List.of(BillSection.of(outcome, beaten, detail), misses.section()));
    if (detail == Detail.FULL) {
      sections.add(ChargerSection.of(outcome.schedule()));
      sections.add(
          Section.of(
              "Vehicles",
              new Charts(FleetCharts.of(outcome)),
              new Charts(VehicleCharts.of(outcome.schedule()))));
    }
    return sections;
  }
}

package org.fleetproof.compare.simulation;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.fleetproof.compare.output.Text;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.FinalSoc;
import org.fleetproof.model.scenario.Group;
import org.fleetproof.model.simulation.Outcome;
import org.fleetproof.model.simulation.Schedule;

/**
 * How one group with a floor leaves.
 *
 * @param meanShortfall among those that miss the floor; 0 if none does
 */
public record GroupMisses(
    @JsonIgnore Block block,
    @JsonIgnore FinalSoc floor,
    String name,
    int vehicles,
    int missed,
    double meanShortfall) {

  GroupMisses(Block block, FinalSoc floor, int vehicles, int missed, double meanShortfall) {
    this(block, floor, block.group().name(), vehicles, missed, meanShortfall);
  }

  /** One for each group that has a floor. Sessions are in no group. */
  public static List<GroupMisses> of(Outcome outcome) {
    Schedule schedule = outcome.schedule();
    FleetModel model = schedule.model();
    List<Group> groups = model.scenario().groups();
    if (groups.size() <= 1) {
      return model.groupBlocks().stream()
          .flatMap(
              only ->
                  only.group().finalSoc().stream()
                      .map(
                          floor ->
                              new GroupMisses(
                                  only,
                                  floor,
                                  outcome.vehicles(),
                                  outcome.missed(),
                                  outcome.meanShortfall())))
          .toList();
    }
    int[] vehicles = new int[groups.size()];
    List<DoubleSummaryStatistics> lastSocs =
        groups.stream().map(group -> new DoubleSummaryStatistics()).toList();
    for (int vehicle = 0; vehicle < schedule.vehicles(); vehicle++) {
      vehicles[schedule.origin(vehicle)]++;
      if (schedule.misses(vehicle)) {
        lastSocs.get(schedule.origin(vehicle)).accept(schedule.socs(vehicle)[model.steps()]);
      }
    }
    List<GroupMisses> all = new ArrayList<>();
    for (Block block : model.chain().blocks()) {
      DoubleSummaryStatistics socs = lastSocs.get(block.index());
      int missed = (int) socs.getCount();
      for (FinalSoc floor : block.group().finalSoc().stream().toList()) {
        double shortfall = missed == 0 ? 0 : floor.atLeast() - socs.getAverage();
        all.add(new GroupMisses(block, floor, vehicles[block.index()], missed, shortfall));
      }
    }
    return all;
  }

  String sentence() {
    String price = "a shortfall costs " + Numbers.plain(floor.shortfallCost()) + " per unit of SoC";
    String allowed = "the case allows " + Numbers.percent(floor.exceptShare());
    String terms =
        floor.shortfallCost() == 0
            ? allowed
            : block.limitsMisses() ? allowed + ", and " + price : price;
    return (name.isEmpty() ? "" : "In " + name + ", ")
        + Text.count(missed)
        + " of "
        + Text.count(vehicles, "vehicle")
        + (missed == 1 ? " ends" : " end")
        + " below the floor of "
        + Numbers.plain(floor.atLeast())
        + "; "
        + terms
        + ".";
  }
}

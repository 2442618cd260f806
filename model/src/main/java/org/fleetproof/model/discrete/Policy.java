package org.fleetproof.model.discrete;

import java.io.Serializable;

/** A vehicle's chance to take each switch, by step and cell. Immutable. */
public final class Policy implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A chance for every step, switch and cell. */
  @FunctionalInterface
  public interface Chances {
    double at(int step, int arc, int cell);
  }

  private final Grid grid;
  private final ArcTable chances;

  private Policy(FleetModel model, ArcTable.Source source) {
    grid = model.grid();
    chances = new ArcTable(model.chain(), source);
  }

  /** Copies the chances as they are. Whether they are valid is for the checker to say. */
  public static Policy of(FleetModel model, Chances source) {
    return new Policy(
        model, (stage, arc, cell) -> source.at(stage.step(), stage.block().policyArc(arc), cell));
  }

  /** From one list of chances, by stage, switch and cell. */
  public static Policy ofList(FleetModel model, double[] chances) {
    int[] first = firstPlaces(model);
    return new Policy(
        model,
        (stage, arc, cell) -> chances[first[stage.index()] + arc * stage.block().cells() + cell]);
  }

  /** Where each stage begins in such a list, and last its length. */
  public static int[] firstPlaces(FleetModel model) {
    int[] first = new int[model.chain().stages().size() + 1];
    for (Stage stage : model.chain().stages()) {
      first[stage.index() + 1] = first[stage.index()] + stage.arcs() * stage.block().cells();
    }
    return first;
  }

  public static Policy ofStages(FleetModel model, ArcTable.Source source) {
    return new Policy(model, source);
  }

  /** It is 0 outside the stay and the cells of the group that the switch belongs to. */
  public double chance(int step, int arc, int cell) {
    return chances.at(step, arc, cell);
  }

  public ArcTable chances() {
    return chances;
  }

  /** Whether this policy has the steps, switches and cells of the model. */
  public boolean fits(FleetModel model) {
    return grid.steps() == model.steps()
        && grid.cells() == model.cells()
        && model.whyNoChain().isEmpty()
        && chances.fits(model.chain());
  }

  /** This policy with negative chances made 0, and the others scaled to add up to at most 1. */
  public Policy normalised(FleetModel model) {
    return new Policy(
        model,
        (stage, arc, cell) -> {
          double total = 0;
          for (int sibling : stage.choices(stage.block().from(arc))) {
            total += Math.max(0, chances.at(stage, sibling, cell));
          }
          return Math.max(0, chances.at(stage, arc, cell)) / Math.max(1, total);
        });
  }
}

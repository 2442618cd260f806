package org.fleetproof.model.discrete;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.Group;
import org.fleetproof.model.scenario.Series;

/** Equal steps over the horizon, and equal cells of state of charge on [0, 1]. */
public record Grid(double horizonHours, int steps, int cells) implements Serializable {
  /** A position this close to a face, in cells, is on it: 0.6·20 must not leak into cell 12. */
  private static final double ON_FACE = 1e-9;

  /** Where the floor is a face, a vehicle that counts as on the floor must count above the face. */
  private static final double COUNTED_UP = 2 * Quantity.ON_FLOOR;

  public double stepHours() {
    return horizonHours / steps;
  }

  public double stepSeconds() {
    return horizonHours * 3600 / steps;
  }

  /** The hour at which a step begins. */
  public double hour(int step) {
    return horizonHours * step / steps;
  }

  /** The state of charge at the centre of a cell. */
  public double centre(int cell) {
    return (cell + 0.5) / cells;
  }

  /** The cell that holds a state of charge; 1 is in the last. */
  public int cellOf(double soc) {
    return Math.min(cells - 1, (int) (soc * cells + ON_FACE));
  }

  /** The cell in which a real vehicle counts for a cost. */
  public int countedCell(double soc) {
    return cellOf(soc + COUNTED_UP);
  }

  /** The state of charge from which {@link #countedCell} gives this cell. */
  double face(int cell) {
    return (cell - ON_FACE) / cells - COUNTED_UP;
  }

  /** The mean of a series over a step. */
  public double mean(Series series, int step) {
    return series.mean(hour(step), hour(step + 1));
  }

  /** The same for a series that may be absent. */
  public double mean(Optional<Series> series, int step, double absent) {
    return series.isPresent() ? mean(series.get(), step) : absent;
  }

  /** The fraction of a cell that lies below a state of charge. */
  double fractionBelow(int cell, double soc) {
    double fraction = soc * cells - cell;
    if (fraction < ON_FACE) {
      return 0;
    }
    return fraction > 1 - ON_FACE ? 1 : fraction;
  }

  /** The share in each state that the bands describe, scaled to add up to exactly 1. */
  double[] spread(List<Band> bands, Group group) {
    double[] shares = new double[group.modes().size() * cells];
    double total = bands.stream().mapToDouble(Band::share).sum();
    for (Band band : bands) {
      int offset = group.modeIndex(band.mode()) * cells;
      int first = cellOf(band.lowSoc());
      double[] overlap = new double[cellOf(band.highSoc()) - first + 1];
      Arrays.setAll(
          overlap,
          i -> fractionBelow(first + i, band.highSoc()) - fractionBelow(first + i, band.lowSoc()));
      double width = Arrays.stream(overlap).sum();
      if (width == 0) {
        shares[offset + first] += band.share() / total;
        continue;
      }
      for (int i = 0; i < overlap.length; i++) {
        shares[offset + first + i] += band.share() / total * overlap[i] / width;
      }
    }
    return shares;
  }
}

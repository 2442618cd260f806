package org.fleetproof.model.discrete;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.fleetproof.model.scenario.Curve;
import org.jspecify.annotations.Nullable;

/**
 * One mode's upwind transport over a step: {@link #substeps()} equal substeps, in each of which a
 * cell sends fixed fractions of its share up and down and keeps the rest.
 */
public final class Transport {
  private static final double CFL_SLACK = 1e-9;

  private final Curve socPerHour;

  private final double[] up;
  private final double[] down;
  private final double[] stay;
  private final double courantNumber;
  private final int substeps;
  private volatile @Nullable DMatrixSparseCSC matrix;

  Transport(Curve socPerHour, Grid grid) {
    this.socPerHour = socPerHour;

    int cells = grid.cells();
    up = new double[cells];
    down = new double[cells];
    stay = new double[cells];
    for (int face = 1; face < cells; face++) {
      double moved = socPerHour.at((double) face / cells) * grid.stepHours() * cells;
      up[face - 1] = Math.max(0, moved);
      down[face] = Math.max(0, -moved);
    }
    courantNumber = IntStream.range(0, cells).mapToDouble(c -> up[c] + down[c]).max().orElse(0);
    substeps = (int) Math.max(1, Math.ceil(courantNumber - CFL_SLACK));
    for (int cell = 0; cell < cells; cell++) {
      double lost = up[cell] + down[cell];
      // A cell that empties but for rounding empties exactly, so no 1e-16 of it looks reachable.
      boolean empties = lost > substeps * (1 - 1e-12);
      double divisor = empties ? lost : substeps;
      up[cell] /= divisor;
      down[cell] /= divisor;
      stay[cell] = empties ? 0 : 1 - up[cell] - down[cell];
    }
  }

  /** The rate that a real vehicle's charge follows. */
  public Curve socPerHour() {
    return socPerHour;
  }

  /**
   * Each cell's mean power over the step, which follows the same flux as its mass. Where power and
   * rate are in proportion, the grid therefore conserves energy exactly.
   */
  double[] meanPowerKw(Curve powerKw) {
    int cells = stay.length;
    double[] substep = new double[cells];
    Arrays.setAll(substep, cell -> substepKw(powerKw, cell));
    double[] mean = substep;
    for (int done = 1; done < substeps; done++) {
      double[] later = mean;
      double weight = done / (done + 1.0);
      mean = new double[cells];
      // Differences from a cell's own power, so that a constant stays exactly that.
      for (int cell = 0; cell < cells; cell++) {
        double moved =
            later[cell]
                + up[cell] * (later[Math.min(cells - 1, cell + 1)] - later[cell])
                + down[cell] * (later[Math.max(0, cell - 1)] - later[cell]);
        mean[cell] = substep[cell] + weight * (moved - substep[cell]);
      }
    }
    return mean;
  }

  /**
   * The power at the faces through which a cell empties, or else where its charge comes to rest.
   */
  private double substepKw(Curve powerKw, int cell) {
    int cells = stay.length;
    double low = (double) cell / cells;
    double high = (cell + 1.0) / cells;
    boolean falls = socPerHour.at(low) < 0;
    boolean rises = socPerHour.at(high) > 0;
    if (falls || rises) {
      return (falls && cell > 0 ? powerKw.at(low) : 0)
          + (rises && cell < cells - 1 ? powerKw.at(high) : 0);
    }
    double centre = (cell + 0.5) / cells;
    double rate = socPerHour.at(centre);
    double heading = rate > 0 ? high : rate < 0 ? low : centre;
    if (rate * socPerHour.at(heading) >= 0) {
      return powerKw.at(heading);
    }
    // The rate turns before that face, whose power would come with no charge to match.
    double from = Math.min(centre, heading);
    double to = Math.max(centre, heading);
    return powerKw.at(Battery.least(soc -> soc >= to || (soc > from && socPerHour.at(soc) <= 0)));
  }

  /** The largest share that a cell would lose in a whole step: the CFL number. */
  public double courantNumber() {
    return courantNumber;
  }

  public int substeps() {
    return substeps;
  }

  /** The fraction of the cell that moves to the next one in a substep. */
  public double up(int cell) {
    return up[cell];
  }

  /** The fraction of the cell that moves to the one before in a substep. */
  public double down(int cell) {
    return down[cell];
  }

  /** The fraction of the cell that remains in a substep. */
  public double stay(int cell) {
    return stay[cell];
  }

  /** {@link #matrix()}, made once. It must not be changed. */
  public DMatrixSparseCSC sharedMatrix() {
    DMatrixSparseCSC known = matrix;
    if (known == null) {
      known = matrix();
      matrix = known;
    }
    return known;
  }

  /** The whole step as a matrix T, with T[to, from] the fraction that moves so. */
  public DMatrixSparseCSC matrix() {
    int cells = stay.length;
    DMatrixSparseTriplet entries = new DMatrixSparseTriplet(cells, cells, 3 * cells);
    for (int cell = 0; cell < cells; cell++) {
      double[] fractions = {down[cell], stay[cell], up[cell]};
      for (int i = 0; i < fractions.length; i++) {
        if (fractions[i] > 0) {
          entries.addItem(cell + i - 1, cell, fractions[i]);
        }
      }
    }
    DMatrixSparseCSC substep = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
    DMatrixSparseCSC whole = substep;
    for (int done = 1; done < substeps; done++) {
      whole = CommonOps_DSCC.mult(substep, whole, null);
    }
    whole.sortIndices(null);
    return whole;
  }
}

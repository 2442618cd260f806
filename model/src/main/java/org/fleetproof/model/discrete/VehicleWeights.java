package org.fleetproof.model.discrete;

import java.util.List;
import java.util.stream.IntStream;

/** Each kind of {@link VehicleWeight}. */
final class VehicleWeights {
  /** That of a cost which the chain spreads over a block, and each real vehicle brings itself. */
  static final VehicleWeight NONE = new InMode(0, 0);

  private VehicleWeights() {}

  /** A head count of one mode. */
  record InMode(int counted, double head) implements VehicleWeight {
    @Override
    public double weight(int mode, double soc) {
      return mode == counted ? head : 0;
    }

    @Override
    public double[] knots(int mode) {
      return new double[0];
    }
  }

  /** A figure of the power along a step, in kW. */
  private interface OfStep extends VehicleWeight {
    List<StepPower> modes();

    @Override
    default double[] knots(int mode) {
      return modes().get(mode).bends();
    }

    @Override
    default boolean isLinear(int mode) {
      return modes().get(mode).isSteady();
    }
  }

  record MeanPower(List<StepPower> modes) implements OfStep {
    @Override
    public double weight(int mode, double soc) {
      return modes.get(mode).mean(soc);
    }

    @Override
    public double sag(int mode, double low, double high) {
      return modes.get(mode).meanSag(low, high);
    }
  }

  /**
   * The highest power within a step for the sign 1, or the lowest for −1.
   *
   * @param tightestPart 0 if its limit is likely to be tightest as the step begins, 1 as it ends
   */
  record ExtremePower(List<StepPower> modes, int sign, int tightestPart) implements OfStep {
    @Override
    public double weight(int mode, double soc) {
      return modes.get(mode).extreme(sign, soc, 0, 1);
    }

    @Override
    public VehicleWeight necessary() {
      return new InstantPower(modes, tightestPart);
    }
  }

  /** The power as a step begins, for the part 0, or as it ends, for 1. */
  record InstantPower(List<StepPower> modes, int part) implements OfStep {
    @Override
    public double weight(int mode, double soc) {
      return modes.get(mode).at(soc, part);
    }

    @Override
    public double sag(int mode, double low, double high) {
      return modes.get(mode).sag(part, low, high);
    }
  }

  /** Another weight, in a larger unit. */
  record InUnit(VehicleWeight whole, double unit) implements VehicleWeight {
    @Override
    public double weight(int mode, double soc) {
      return whole.weight(mode, soc) / unit;
    }

    @Override
    public double[] knots(int mode) {
      return whole.knots(mode);
    }

    @Override
    public boolean isLinear(int mode) {
      return whole.isLinear(mode);
    }

    @Override
    public double sag(int mode, double low, double high) {
      return whole.sag(mode, low, high) / unit;
    }

    @Override
    public VehicleWeight necessary() {
      return new InUnit(whole.necessary(), unit);
    }
  }

  /** A head count of those below the floor. */
  record Below(double floor, double head) implements VehicleWeight {
    @Override
    public double weight(int mode, double soc) {
      return soc < floor - Quantity.ON_FLOOR ? head : 0;
    }

    @Override
    public double[] knots(int mode) {
      return new double[] {floor - Quantity.ON_FLOOR};
    }
  }

  /** The distance below the floor. */
  record Shortfall(double floor) implements VehicleWeight {
    @Override
    public double weight(int mode, double soc) {
      return Math.max(0, floor - soc);
    }

    @Override
    public double[] knots(int mode) {
      return new double[] {floor};
    }
  }

  /** A head count of one state. */
  record InState(int state, Grid grid, double head) implements VehicleWeight {
    @Override
    public double weight(int mode, double soc) {
      return mode * grid.cells() + grid.countedCell(soc) == state ? head : 0;
    }

    @Override
    public double[] knots(int mode) {
      return new double[] {grid.face(state % grid.cells()), grid.face(state % grid.cells() + 1)};
    }
  }

  /** A vehicle counts as the centre of its cell. */
  record AsOnGrid(Weights weights, Grid grid) implements VehicleWeight {
    @Override
    public double weight(int mode, double soc) {
      return weights.at(mode * grid.cells() + grid.countedCell(soc));
    }

    @Override
    public double[] knots(int mode) {
      return IntStream.range(1, grid.cells()).mapToDouble(grid::face).toArray();
    }
  }
}

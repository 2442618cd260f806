package org.fleetproof.solvers.internal.sweep;

import org.fleetproof.solvers.internal.linalg.Vectors;

/** Kernels in plain Java. Loops over one index are left simple, so that C2 vectorises them. */
final class PlainKernels implements Kernels {
  @Override
  public void stencil(Stencil stencil, double[] in, double[] out) {
    double[] below = stencil.below;
    double[] centre = stencil.centre;
    double[] above = stencil.above;
    double[] fromBelow = stencil.fromBelow;
    double[] fromAbove = stencil.fromAbove;
    // C2 will not vectorise a loop that reads at another index than it writes, so shift first.
    System.arraycopy(in, 0, fromBelow, 1, in.length - 1);
    System.arraycopy(in, 1, fromAbove, 0, in.length - 1);
    for (int at = 1; at < out.length - 1; at++) {
      out[at] = below[at] * fromBelow[at] + centre[at] * in[at];
    }
    for (int at = 1; at < out.length - 1; at++) {
      out[at] = out[at] + above[at] * fromAbove[at] + FLUSH - FLUSH;
    }
  }

  @Override
  public void addScaled(double factor, double[] term, double[] sum, int from, int to) {
    for (int at = from; at < to; at++) {
      sum[at] += factor * term[at];
    }
  }

  @Override
  public void addCombination(
      double[] factors, double[][] terms, int count, double[] sum, int from, int to) {
    for (int term = 0; term < count; term++) {
      addScaled(factors[term], terms[term], sum, from, to);
    }
  }

  @Override
  public double dot(double[] first, double[] second, int from, int to) {
    return Vectors.dot(first, second, from, to);
  }

  @Override
  public void chooseOne(Option option, double[] staying, double[] values) {
    double[] going = option.going;
    double[] centre = option.centre;
    double[] chances = option.chances;
    double cost = option.linear;
    double rho = option.rho;
    double twiceRho = 2 * rho;
    double stiffness = option.stiffness;
    double slope = option.slope;
    int end = values.length - 1;
    // Three short loops vectorise; C2 will not unroll one long one far enough to do so.
    for (int at = 1; at < end; at++) {
      values[at] = staying[at] - going[at] - cost + twiceRho * centre[at];
    }
    for (int at = 1; at < end; at++) {
      chances[at] = Math.min(1, Math.max(0, values[at] * slope));
    }
    for (int at = 1; at < end; at++) {
      values[at] =
          staying[at]
              - chances[at] * (values[at] - stiffness * chances[at])
              + rho * centre[at] * centre[at];
    }
  }

  @Override
  public void chooseMany(Option[] options, double[] staying, double[] values) {
    int end = values.length - 1;
    // The strips of chances hold the gains until the last loop.
    for (Option option : options) {
      for (int at = 1; at < end; at++) {
        option.chances[at] = option.gain(staying[at], at);
      }
    }
    for (int at = 1; at < end; at++) {
      double level = level(options, at);
      double value = staying[at] - level;
      for (Option option : options) {
        double excess = option.chances[at] - level;
        double chance = excess > 0 ? excess * option.slope : 0;
        option.chances[at] = chance;
        value =
            value
                - option.stiffness * chance * chance
                + option.rho * option.centre[at] * option.centre[at];
      }
      values[at] = value;
    }
  }

  /** Newton's method on the sum of the chances, which drops at least one switch a round. */
  private static double level(Option[] options, int at) {
    double level = 0;
    for (int round = 0; round < options.length; round++) {
      double total = 0;
      double slope = 0;
      for (Option option : options) {
        double excess = option.chances[at] - level;
        if (excess > 0) {
          total += excess * option.slope;
          slope += option.slope;
        }
      }
      if (total <= 1) {
        break;
      }
      level += (total - 1) / slope;
    }
    return level;
  }

  @Override
  public void move(double[] chances, double[] shares, double[] from, double[] to) {
    for (int at = 1; at < shares.length - 1; at++) {
      double flow = chances[at] * shares[at];
      from[at] -= flow;
      to[at] += flow;
    }
  }

  @Override
  public void addDistance(
      double rho, double[] chances, double[] centre, double[] shares, double[] sum) {
    for (int at = 1; at < shares.length - 1; at++) {
      double change = chances[at] - centre[at];
      sum[at] += shares[at] * change * change * rho;
    }
  }

  @Override
  public void gather(
      SparseRows matrix, int firstRow, int rows, double[] in, double[] out, int outRow) {
    int[] starts = matrix.starts;
    for (int row = 0; row < rows; row++) {
      for (int lane = 0; lane < WIDTH; lane += 4) {
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        for (int entry = starts[firstRow + row]; entry < starts[firstRow + row + 1]; entry++) {
          double value = matrix.values[entry];
          int source = matrix.columns[entry] * WIDTH + lane;
          sum0 += value * in[source];
          sum1 += value * in[source + 1];
          sum2 += value * in[source + 2];
          sum3 += value * in[source + 3];
        }
        int target = (outRow + row) * WIDTH + lane;
        out[target] = sum0;
        out[target + 1] = sum1;
        out[target + 2] = sum2;
        out[target + 3] = sum3;
      }
    }
  }
}

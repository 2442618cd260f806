package org.fleetproof.solvers.internal.sweep;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * Kernels on the Vector API. They need no scalar loop before and after the vector one, which is
 * most of a plain loop's time on a strip of 20 cells. Loaded by name; see {@link Kernels#best()}.
 */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Double> FOUR = DoubleVector.SPECIES_256;
  private static final VectorSpecies<Double> WIDE =
      DoubleVector.SPECIES_PREFERRED.length() >= LANES ? DoubleVector.SPECIES_512 : FOUR;
  private static final int STRIDE = WIDE.length();
  private static final int TERMS_AT_ONCE = 16;

  VectorKernels() {
    if (DoubleVector.SPECIES_PREFERRED.length() < FOUR.length()) {
      throw new UnsupportedOperationException("vectors of four doubles would be emulated");
    }
  }

  private static DoubleVector load(double[] array, int at) {
    return DoubleVector.fromArray(WIDE, array, at);
  }

  private static DoubleVector all(double value) {
    return DoubleVector.broadcast(WIDE, value);
  }

  @Override
  public void stencil(Stencil stencil, double[] in, double[] out) {
    double[] below = stencil.below;
    double[] centre = stencil.centre;
    double[] above = stencil.above;
    DoubleVector flush = all(FLUSH);
    for (int at = 1; at < out.length - 1; at += STRIDE) {
      load(below, at)
          .mul(load(in, at - 1))
          .add(load(centre, at).mul(load(in, at)))
          .add(load(above, at).mul(load(in, at + 1)))
          .add(flush)
          .sub(flush)
          .intoArray(out, at);
    }
  }

  @Override
  public void addScaled(double factor, double[] term, double[] sum, int from, int to) {
    DoubleVector factors = all(factor);
    int at = from;
    for (; at <= to - STRIDE; at += STRIDE) {
      load(sum, at).add(load(term, at).mul(factors)).intoArray(sum, at);
    }
    for (; at < to; at++) {
      sum[at] += factor * term[at];
    }
  }

  @Override
  public void addCombination(
      double[] factors, double[][] terms, int count, double[] sum, int from, int to) {
    // A few terms at a time stay in cache while the sum stays in a register.
    for (int first = 0; first < count; first += TERMS_AT_ONCE) {
      int end = Math.min(count, first + TERMS_AT_ONCE);
      for (int at = from; at < to; at += STRIDE) {
        DoubleVector partial = load(sum, at);
        for (int term = first; term < end; term++) {
          partial = partial.add(load(terms[term], at).mul(all(factors[term])));
        }
        partial.intoArray(sum, at);
      }
    }
  }

  @Override
  public double dot(double[] first, double[] second, int from, int to) {
    DoubleVector sums = DoubleVector.zero(FOUR);
    int at = from;
    for (; at < to - 3; at += 4) {
      sums =
          sums.add(
              DoubleVector.fromArray(FOUR, first, at)
                  .mul(DoubleVector.fromArray(FOUR, second, at)));
    }
    double sum = (sums.lane(0) + sums.lane(1)) + (sums.lane(2) + sums.lane(3));
    for (; at < to; at++) {
      sum += first[at] * second[at];
    }
    return sum;
  }

  @Override
  public void chooseOne(Option option, double[] staying, double[] values) {
    double[] going = option.going;
    double[] centres = option.centre;
    double[] chances = option.chances;
    DoubleVector cost = all(option.linear);
    DoubleVector rho = all(option.rho);
    DoubleVector twiceRho = all(2 * option.rho);
    DoubleVector stiffness = all(option.stiffness);
    DoubleVector slope = all(option.slope);
    DoubleVector zero = all(0);
    DoubleVector one = all(1);
    for (int at = 1; at < values.length - 1; at += STRIDE) {
      DoubleVector stay = load(staying, at);
      DoubleVector centre = load(centres, at);
      DoubleVector gain = stay.sub(load(going, at)).sub(cost).add(twiceRho.mul(centre));
      DoubleVector chance = gain.mul(slope).max(zero).min(one);
      chance.intoArray(chances, at);
      stay.sub(chance.mul(gain.sub(stiffness.mul(chance))))
          .add(rho.mul(centre).mul(centre))
          .intoArray(values, at);
    }
  }

  @Override
  public void chooseMany(Option[] options, double[] staying, double[] values) {
    // The strips of chances hold the gains, and that of values the level, until the last loop.
    for (Option option : options) {
      writeGains(option, staying);
    }
    for (int at = 1; at < values.length - 1; at += STRIDE) {
      all(0).intoArray(values, at);
      int round = 0;
      while (round < options.length && raiseLevel(options, values, at)) {
        round++;
      }
      settle(options, staying, values, at);
    }
  }

  private static void writeGains(Option option, double[] staying) {
    DoubleVector cost = all(option.linear);
    DoubleVector twiceRho = all(2 * option.rho);
    for (int at = 1; at < staying.length - 1; at += STRIDE) {
      load(staying, at)
          .sub(load(option.going, at))
          .sub(cost)
          .add(twiceRho.mul(load(option.centre, at)))
          .intoArray(option.chances, at);
    }
  }

  /** One round of Newton's method on the sum of the chances. Says whether any level rose. */
  private static boolean raiseLevel(Option[] options, double[] levels, int at) {
    DoubleVector zero = all(0);
    DoubleVector level = load(levels, at);
    DoubleVector total = zero;
    DoubleVector slopes = zero;
    for (Option option : options) {
      DoubleVector excess = load(option.chances, at).sub(level);
      DoubleVector slope = zero.blend(all(option.slope), zero.lt(excess));
      total = total.add(excess.mul(slope));
      slopes = slopes.add(slope);
    }
    VectorMask<Double> over = all(1).lt(total);
    if (!over.anyTrue()) {
      return false;
    }
    level.blend(level.add(total.sub(all(1)).div(slopes)), over).intoArray(levels, at);
    return true;
  }

  private static void settle(Option[] options, double[] staying, double[] values, int at) {
    DoubleVector level = load(values, at);
    DoubleVector value = load(staying, at).sub(level);
    for (Option option : options) {
      DoubleVector chance = load(option.chances, at).sub(level).mul(all(option.slope)).max(all(0));
      DoubleVector centre = load(option.centre, at);
      chance.intoArray(option.chances, at);
      value =
          value
              .sub(all(option.stiffness).mul(chance).mul(chance))
              .add(all(option.rho).mul(centre).mul(centre));
    }
    value.intoArray(values, at);
  }

  @Override
  public void move(double[] chances, double[] shares, double[] from, double[] to) {
    for (int at = 1; at < shares.length - 1; at += STRIDE) {
      DoubleVector flow = load(chances, at).mul(load(shares, at));
      load(from, at).sub(flow).intoArray(from, at);
      load(to, at).add(flow).intoArray(to, at);
    }
  }

  @Override
  public void addDistance(
      double rho, double[] chances, double[] centre, double[] shares, double[] sum) {
    for (int at = 1; at < shares.length - 1; at += STRIDE) {
      DoubleVector change = load(chances, at).sub(load(centre, at));
      load(sum, at).add(load(shares, at).mul(change).mul(change).mul(rho)).intoArray(sum, at);
    }
  }

  @Override
  public void gather(
      SparseRows matrix, int firstRow, int rows, double[] in, double[] out, int outRow) {
    int[] starts = matrix.starts;
    int[] columns = matrix.columns;
    double[] values = matrix.values;
    for (int lane = 0; lane < WIDTH; lane += 2 * STRIDE) {
      for (int row = 0; row < rows; row++) {
        DoubleVector low = all(0);
        DoubleVector high = all(0);
        for (int entry = starts[firstRow + row]; entry < starts[firstRow + row + 1]; entry++) {
          DoubleVector value = all(values[entry]);
          int source = columns[entry] * WIDTH + lane;
          low = low.add(value.mul(load(in, source)));
          high = high.add(value.mul(load(in, source + STRIDE)));
        }
        low.intoArray(out, (outRow + row) * WIDTH + lane);
        high.intoArray(out, (outRow + row) * WIDTH + lane + STRIDE);
      }
    }
  }
}

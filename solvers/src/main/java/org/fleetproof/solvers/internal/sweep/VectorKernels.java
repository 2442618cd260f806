package org.fleetproof.solvers.internal.sweep;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * Kernels on the Vector API. They need no scalar loop before and after the vector one, which is
 * most of a plain loop's time on a strip of 20 cells. Loaded by name; see {@link Kernels#best()}.
 *
 * <p>No method here takes or returns a vector. The JIT may decline to inline such a helper deep in
 * a caller, and then allocates every vector.
 */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Double> FOUR = DoubleVector.SPECIES_256;
  private static final VectorSpecies<Double> WIDE =
      DoubleVector.SPECIES_PREFERRED.length() >= LANES ? DoubleVector.SPECIES_512 : FOUR;
  private static final int STRIDE = WIDE.length();
  private static final int TERMS_AT_ONCE = 32;

  VectorKernels() {
    if (DoubleVector.SPECIES_PREFERRED.length() < FOUR.length()) {
      throw new UnsupportedOperationException("vectors of four doubles would be emulated");
    }
  }

  @Override
  public void stencil(Stencil stencil, double[] in, double[] out) {
    double[] below = stencil.below;
    double[] centre = stencil.centre;
    double[] above = stencil.above;
    DoubleVector flush = broadcast(WIDE, FLUSH);
    for (int at = 1; at < out.length - 1; at += STRIDE) {
      fromArray(WIDE, below, at)
          .mul(fromArray(WIDE, in, at - 1))
          .add(fromArray(WIDE, centre, at).mul(fromArray(WIDE, in, at)))
          .add(fromArray(WIDE, above, at).mul(fromArray(WIDE, in, at + 1)))
          .add(flush)
          .sub(flush)
          .intoArray(out, at);
    }
  }

  @Override
  public void addScaled(double factor, double[] term, double[] sum, int from, int to) {
    DoubleVector factors = broadcast(WIDE, factor);
    int at = from;
    for (; at <= to - STRIDE; at += STRIDE) {
      fromArray(WIDE, sum, at).add(fromArray(WIDE, term, at).mul(factors)).intoArray(sum, at);
    }
    for (; at < to; at++) {
      sum[at] += factor * term[at];
    }
  }

  @Override
  public void addCombination(
      double[] factors, double[][] terms, int count, double[] sum, int from, int to) {
    // A few terms at a time stay in cache while the sums stay in registers.
    for (int first = 0; first < count; first += TERMS_AT_ONCE) {
      int end = Math.min(count, first + TERMS_AT_ONCE);
      int at = from;
      for (; at + 4 * STRIDE <= to; at += 4 * STRIDE) {
        addFour(factors, terms, first, end, sum, at);
      }
      for (; at < to; at += STRIDE) {
        DoubleVector partial = fromArray(WIDE, sum, at);
        for (int term = first; term < end; term++) {
          partial =
              partial.add(fromArray(WIDE, terms[term], at).mul(broadcast(WIDE, factors[term])));
        }
        partial.intoArray(sum, at);
      }
    }
  }

  /** Four vectors side by side, so that no addition waits for the one before. */
  private static void addFour(
      double[] factors, double[][] terms, int first, int end, double[] sum, int at) {
    DoubleVector sum0 = fromArray(WIDE, sum, at);
    DoubleVector sum1 = fromArray(WIDE, sum, at + STRIDE);
    DoubleVector sum2 = fromArray(WIDE, sum, at + 2 * STRIDE);
    DoubleVector sum3 = fromArray(WIDE, sum, at + 3 * STRIDE);
    for (int term = first; term < end; term++) {
      double[] line = terms[term];
      DoubleVector factor = broadcast(WIDE, factors[term]);
      sum0 = sum0.add(fromArray(WIDE, line, at).mul(factor));
      sum1 = sum1.add(fromArray(WIDE, line, at + STRIDE).mul(factor));
      sum2 = sum2.add(fromArray(WIDE, line, at + 2 * STRIDE).mul(factor));
      sum3 = sum3.add(fromArray(WIDE, line, at + 3 * STRIDE).mul(factor));
    }
    sum0.intoArray(sum, at);
    sum1.intoArray(sum, at + STRIDE);
    sum2.intoArray(sum, at + 2 * STRIDE);
    sum3.intoArray(sum, at + 3 * STRIDE);
  }

  @Override
  public double dot(double[] first, double[] second, int from, int to) {
    DoubleVector sums = DoubleVector.zero(FOUR);
    int at = from;
    for (; at < to - 3; at += 4) {
      sums = sums.add(fromArray(FOUR, first, at).mul(fromArray(FOUR, second, at)));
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
    DoubleVector cost = broadcast(WIDE, option.linear);
    DoubleVector rho = broadcast(WIDE, option.rho);
    DoubleVector twiceRho = broadcast(WIDE, 2 * option.rho);
    DoubleVector stiffness = broadcast(WIDE, option.stiffness);
    DoubleVector slope = broadcast(WIDE, option.slope);
    DoubleVector zero = broadcast(WIDE, 0);
    DoubleVector one = broadcast(WIDE, 1);
    for (int at = 1; at < values.length - 1; at += STRIDE) {
      DoubleVector stay = fromArray(WIDE, staying, at);
      DoubleVector centre = fromArray(WIDE, centres, at);
      DoubleVector gain = stay.sub(fromArray(WIDE, going, at)).sub(cost).add(twiceRho.mul(centre));
      // Blends, since min and max spend several instructions on NaN and on the sign of 0.
      DoubleVector free = gain.mul(slope);
      DoubleVector chance = zero.blend(free, zero.lt(free)).blend(one, one.lt(free));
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
      broadcast(WIDE, 0).intoArray(values, at);
      int round = 0;
      while (round < options.length && raiseLevel(options, values, at)) {
        round++;
      }
      settle(options, staying, values, at);
    }
  }

  private static void writeGains(Option option, double[] staying) {
    DoubleVector cost = broadcast(WIDE, option.linear);
    DoubleVector twiceRho = broadcast(WIDE, 2 * option.rho);
    for (int at = 1; at < staying.length - 1; at += STRIDE) {
      fromArray(WIDE, staying, at)
          .sub(fromArray(WIDE, option.going, at))
          .sub(cost)
          .add(twiceRho.mul(fromArray(WIDE, option.centre, at)))
          .intoArray(option.chances, at);
    }
  }

  /** One round of Newton's method on the sum of the chances. Says whether any level rose. */
  private static boolean raiseLevel(Option[] options, double[] levels, int at) {
    DoubleVector zero = broadcast(WIDE, 0);
    DoubleVector level = fromArray(WIDE, levels, at);
    DoubleVector total = zero;
    DoubleVector slopes = zero;
    for (Option option : options) {
      DoubleVector excess = fromArray(WIDE, option.chances, at).sub(level);
      DoubleVector slope = zero.blend(broadcast(WIDE, option.slope), zero.lt(excess));
      total = total.add(excess.mul(slope));
      slopes = slopes.add(slope);
    }
    VectorMask<Double> over = broadcast(WIDE, 1).lt(total);
    if (!over.anyTrue()) {
      return false;
    }
    level.blend(level.add(total.sub(broadcast(WIDE, 1)).div(slopes)), over).intoArray(levels, at);
    return true;
  }

  private static void settle(Option[] options, double[] staying, double[] values, int at) {
    DoubleVector level = fromArray(WIDE, values, at);
    DoubleVector value = fromArray(WIDE, staying, at).sub(level);
    for (Option option : options) {
      DoubleVector free =
          fromArray(WIDE, option.chances, at).sub(level).mul(broadcast(WIDE, option.slope));
      DoubleVector chance = broadcast(WIDE, 0).blend(free, broadcast(WIDE, 0).lt(free));
      DoubleVector centre = fromArray(WIDE, option.centre, at);
      chance.intoArray(option.chances, at);
      value =
          value
              .sub(broadcast(WIDE, option.stiffness).mul(chance).mul(chance))
              .add(broadcast(WIDE, option.rho).mul(centre).mul(centre));
    }
    value.intoArray(values, at);
  }

  @Override
  public void move(double[] chances, double[] shares, double[] from, double[] to) {
    for (int at = 1; at < shares.length - 1; at += STRIDE) {
      DoubleVector flow = fromArray(WIDE, chances, at).mul(fromArray(WIDE, shares, at));
      fromArray(WIDE, from, at).sub(flow).intoArray(from, at);
      fromArray(WIDE, to, at).add(flow).intoArray(to, at);
    }
  }

  @Override
  public void addDistance(
      double rho, double[] chances, double[] centre, double[] shares, double[] sum) {
    for (int at = 1; at < shares.length - 1; at += STRIDE) {
      DoubleVector change = fromArray(WIDE, chances, at).sub(fromArray(WIDE, centre, at));
      fromArray(WIDE, sum, at)
          .add(fromArray(WIDE, shares, at).mul(change).mul(change).mul(rho))
          .intoArray(sum, at);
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
        DoubleVector low = broadcast(WIDE, 0);
        DoubleVector high = broadcast(WIDE, 0);
        for (int entry = starts[firstRow + row]; entry < starts[firstRow + row + 1]; entry++) {
          DoubleVector value = broadcast(WIDE, values[entry]);
          int source = columns[entry] * WIDTH + lane;
          low = low.add(value.mul(fromArray(WIDE, in, source)));
          high = high.add(value.mul(fromArray(WIDE, in, source + STRIDE)));
        }
        low.intoArray(out, (outRow + row) * WIDTH + lane);
        high.intoArray(out, (outRow + row) * WIDTH + lane + STRIDE);
      }
    }
  }
}

package org.fleetproof.solvers.internal.sweep;

import java.util.Arrays;
import org.fleetproof.solvers.internal.linalg.DenseRows;
import org.fleetproof.solvers.internal.linalg.Segment;

/**
 * One thread's linearised sweeps over a {@link Tape}: {@link Kernels#WIDTH} columns of a segment's
 * curvature share each pass.
 */
final class Columns {
  private static final int WIDTH = Kernels.WIDTH;

  private Tape tape;
  private final CarriedValues carried;
  private final Kernels kernels;
  private final double[] sum = new double[2 * WIDTH];
  private double[] after = new double[0];

  /** The before nodes of one step, and behind them the shift along every edge. */
  private double[] before = new double[0];

  private int first;
  private int end;

  Columns(Tape tape, CarriedValues carried, Kernels kernels) {
    this.tape = tape;
    this.carried = carried;
    this.kernels = kernels;
  }

  /** Fills a group of columns down to the diagonal, and their mirror image. */
  void fill(Tape recorded, Segment segment, int group) {
    tape = recorded;
    first = group * WIDTH;
    end = Math.min(segment.size(), first + WIDTH);
    int edges = tape.edges.rows();
    if (before.length < WIDTH * (tape.states + edges)) {
      before = new double[WIDTH * (tape.states + edges + edges / 4)];
      after = new double[WIDTH * tape.states];
    }
    int top = 0;
    while (tape.firstSum[top + 1] < end) {
      top++;
    }
    perturbValues(top);
    for (int node = 0; node < carried.answers.rows(); node++) {
      System.arraycopy(before, node * WIDTH, carried.answers.line(node), first, end - first);
    }
    followShifts(top, segment.local);
  }

  /** Puts a price of 1 on each column's row, and carries the change of the values back. */
  private void perturbValues(int top) {
    clearBefore(Math.min(tape.steps, top + 1));
    for (int step = top; step >= 0; step--) {
      if (step < tape.steps) {
        gather(tape.transport, tape.firstTransport, step, before, after, 0);
        price(tape.sumsAfter, step, after);
        gather(tape.edges, tape.firstEdge, step, after, before, tape.states + tape.firstEdge[step]);
        gather(tape.policy, tape.firstPolicy, step, after, before, 0);
      }
      price(tape.sumsBefore, step, before);
    }
  }

  /** Carries forward the vehicles that the changed values shift, and reads the rows. */
  private void followShifts(int top, DenseRows matrix) {
    clearBefore(0);
    for (int step = 0; step <= top; step++) {
      if (step < tape.steps) {
        gather(tape.switchedFrom, tape.firstTransport, step, before, after, 0);
      }
      read(step, matrix);
      if (step < top) {
        gather(tape.carriedFrom, tape.firstPolicy, step + 1, after, before, 0);
      }
    }
  }

  private void price(SparseRows sums, int step, double[] values) {
    for (int row = Math.max(first, tape.firstSum[step]);
        row < Math.min(end, tape.firstSum[step + 1]);
        row++) {
      for (int entry = sums.starts[row]; entry < sums.starts[row + 1]; entry++) {
        values[sums.columns[entry] * WIDTH + row - first] += sums.values[entry];
      }
    }
  }

  private void read(int step, DenseRows matrix) {
    for (int row = tape.firstSum[step]; row < Math.min(end, tape.firstSum[step + 1]); row++) {
      kernels.gather(tape.sumsBefore, row, 1, before, sum, 0);
      kernels.gather(tape.sumsAfter, row, 1, after, sum, 1);
      double[] line = matrix.line(row);
      for (int column = Math.max(first, row); column < end; column++) {
        line[column] = sum[column - first] + sum[WIDTH + column - first];
        matrix.line(column)[row] = line[column];
      }
    }
  }

  private void gather(
      SparseRows layer, int[] firsts, int step, double[] in, double[] out, int outRow) {
    kernels.gather(layer, firsts[step], firsts[step + 1] - firsts[step], in, out, outRow);
  }

  private void clearBefore(int step) {
    Arrays.fill(before, 0, WIDTH * (tape.firstPolicy[step + 1] - tape.firstPolicy[step]), 0);
  }
}

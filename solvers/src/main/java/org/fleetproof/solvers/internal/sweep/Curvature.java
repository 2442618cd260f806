package org.fleetproof.solvers.internal.sweep;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * How the coupling rows' values answer to their multipliers: the matrix −∂u/∂λ at a sweep's last
 * response, which is the Hessian of the dual function's smooth part. A column is one linearised
 * sweep; {@link Kernels#WIDTH} columns share each pass over the {@link Tape}.
 */
public final class Curvature {
  /** Below this many tape entries × blocks, waking a second thread costs more than it saves. */
  private static final long WORTH_THREADS = 400_000;

  private static final int WIDTH = Kernels.WIDTH;

  private final Sweep sweep;
  private final Tape tape;
  private final Columns[] workers;
  private int[] rows = new int[0];
  private int size;
  private double[][] matrix = new double[0][];

  /** Works on at most so many threads. The result does not depend on their number. */
  public Curvature(Sweep sweep, int threads) {
    this.sweep = sweep;
    tape = new Tape(sweep);
    workers = new Columns[threads];
  }

  /**
   * Measures the curvature among some rows.
   *
   * @param among the rows; they must stay as they are while this measurement is used
   * @param damping how far cells whose choice is clamped count too: near 0 gives the Hessian
   *     itself, ½ the curvature of a quadratic that stays below the cell's value, and a huge value
   *     counts every cell in full
   * @param error the response's error. States that together hold a thousandth of it count as empty
   */
  public void update(WorkingSet among, double damping, double error) {
    int count = among.count();
    double negligible = Math.max(1e-20, 1e-3 * Math.min(0.01, error) / tape.states);
    rows = among.rows();
    size = count;
    if (matrix.length < count) {
      int capacity = Math.min(sweep.model.rows().size(), count + count / 4);
      matrix = new double[capacity][Kernels.padded(capacity)];
    }
    tape.record(rows, count, damping, negligible);
    int blocks = (count + WIDTH - 1) / WIDTH;
    int threads = threadsFor(blocks);
    if (threads <= 1) {
      for (int block = 0; block < blocks; block++) {
        worker(0).fill(block);
      }
      return;
    }
    // Later blocks take longer, so they go first.
    AtomicInteger left = new AtomicInteger(blocks);
    IntStream.range(0, threads)
        .parallel()
        .forEach(
            thread -> {
              for (int block = left.decrementAndGet(); block >= 0; block = left.decrementAndGet()) {
                worker(thread).fill(block);
              }
            });
  }

  private int threadsFor(int blocks) {
    if ((long) blocks * (tape.transport.entries() + tape.edges.entries()) < WORTH_THREADS) {
      return 1;
    }
    long bytesEach = 8L * WIDTH * Math.max(1, tape.edges.rows());
    return (int)
        Math.min(
            Math.min(blocks, workers.length), Runtime.getRuntime().maxMemory() / 4 / bytesEach);
  }

  private Columns worker(int thread) {
    if (workers[thread] == null) {
      workers[thread] = new Columns();
    }
    return workers[thread];
  }

  /** The number of rows measured. */
  int size() {
    return size;
  }

  /** The coupling row at a position. */
  int row(int position) {
    return rows[position];
  }

  /** One line of the symmetric matrix. What stands past {@link #size()} means nothing. */
  double[] line(int position) {
    return matrix[position];
  }

  Sweep sweep() {
    return sweep;
  }

  /** One thread's storage for a block of columns. */
  private final class Columns {
    private final Kernels kernels = sweep.kernels;

    private final int states = tape.states;
    private final double[] after = new double[WIDTH * states];
    private final double[] sum = new double[2 * WIDTH];

    /** The before nodes of one step, and behind them the shift along every edge. */
    private double[] before = new double[0];

    private int first;
    private int end;

    /** Fills the block's columns down to the diagonal, and their mirror image. */
    void fill(int block) {
      first = block * WIDTH;
      end = Math.min(size, first + WIDTH);
      int top = sweep.model.rows().get(rows[end - 1]).step();
      int edges = tape.edges.rows();
      if (before.length < WIDTH * (states + edges)) {
        before = new double[WIDTH * (states + edges + edges / 8)];
      }
      perturbValues(top);
      followShifts(top);
    }

    private void perturbValues(int top) {
      Arrays.fill(before, 0, WIDTH * states, 0);
      for (int step = top; step >= 0; step--) {
        gather(tape.transport, tape.firstTransport, step, before, after, 0);
        price(tape.sumsAfter, step, after);
        gather(tape.edges, tape.firstEdge, step, after, before, states + tape.firstEdge[step]);
        gather(tape.policy, tape.firstPolicy, step, after, before, 0);
        price(tape.sumsBefore, step, before);
      }
    }

    private void followShifts(int top) {
      Arrays.fill(before, 0, WIDTH * states, 0);
      for (int step = 0; step <= top; step++) {
        gather(tape.switchedFrom, tape.firstTransport, step, before, after, 0);
        read(step);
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

    private void read(int step) {
      for (int row = tape.firstSum[step]; row < Math.min(end, tape.firstSum[step + 1]); row++) {
        kernels.gather(tape.sumsBefore, row, 1, before, sum, 0);
        kernels.gather(tape.sumsAfter, row, 1, after, sum, 1);
        for (int column = Math.max(first, row); column < end; column++) {
          matrix[row][column] = sum[column - first] + sum[WIDTH + column - first];
          matrix[column][row] = matrix[row][column];
        }
      }
    }

    private void gather(
        SparseRows layer, int[] firsts, int step, double[] in, double[] out, int outRow) {
      kernels.gather(layer, firsts[step], firsts[step + 1] - firsts[step], in, out, outRow);
    }
  }
}

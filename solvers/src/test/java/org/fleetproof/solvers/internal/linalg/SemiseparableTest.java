package org.fleetproof.solvers.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The chain of segments against the dense matrix that it stands for. */
class SemiseparableTest {
  private static final DenseKernels KERNELS =
      new DenseKernels() {
        @Override
        public void addScaled(double factor, double[] term, double[] sum, int from, int to) {
          IntStream.range(from, to).forEach(at -> sum[at] += factor * term[at]);
        }

        @Override
        public void addCombination(
            double[] factors, double[][] terms, int count, double[] sum, int from, int to) {
          IntStream.range(0, count).forEach(i -> addScaled(factors[i], terms[i], sum, from, to));
        }

        @Override
        public double dot(double[] first, double[] second, int from, int to) {
          return Vectors.dot(first, second, from, to);
        }
      };

  private final Semiseparable matrix = new Semiseparable(KERNELS);
  private SimpleMatrix dense;
  private Random random;
  private int size;

  /** Fills the matrix twice, so that storage is reused. Some segments have no unknowns or no z. */
  private void fill(long seed) {
    random = new Random(seed);
    for (int round = 0; round < 2; round++) {
      int[] own = random.ints(random.nextInt(1, 6), 0, 14).toArray();
      own[0]++;
      size = IntStream.of(own).sum();
      dense = new SimpleMatrix(size, size);
      matrix.clear();
      SimpleMatrix z = new SimpleMatrix(0, size);
      for (int index = own.length - 1, end = size; index >= 0; end -= own[index--]) {
        SimpleMatrix v =
            SimpleMatrix.identity(size).extractMatrix(end - own[index], end, 0, size).concatRows(z);
        SimpleMatrix root = gaussian(v.getNumRows(), v.getNumRows());
        SimpleMatrix local = root.transpose().mult(root);
        SimpleMatrix link =
            gaussian(index == 0 ? 0 : random.nextInt(11), v.getNumRows()).scale(0.3);
        Segment segment = matrix.prepend();
        segment.reset(end - own[index], own[index], z.getNumRows());
        copy(local, segment.local);
        copy(link, segment.link);
        dense = dense.plus(v.transpose().mult(local).mult(v));
        z = link.mult(v);
      }
      matrix.complete();
    }
    double[] first = random.doubles(size, -1, 1).toArray();
    addOuter(2, first);
    addOuter(0.7, random.doubles(size, -1, 1).toArray());
    addOuter(-1, first);
  }

  private void addOuter(double weight, double[] u) {
    matrix.addOuter(weight, u);
    dense = dense.plus(weight, new SimpleMatrix(u).mult(new SimpleMatrix(u).transpose()));
  }

  private SimpleMatrix gaussian(int rows, int columns) {
    SimpleMatrix result = new SimpleMatrix(rows, columns);
    IntStream.range(0, rows * columns).forEach(at -> result.set(at, random.nextGaussian()));
    return result;
  }

  private static void copy(SimpleMatrix from, DenseRows to) {
    to.clear(from.getNumRows(), from.getNumCols());
    for (int row = 0; row < to.rows(); row++) {
      for (int column = 0; column < to.columns(); column++) {
        to.line(row)[column] = from.get(row, column);
      }
    }
  }

  private double[] times(double[] x) {
    return dense.mult(new SimpleMatrix(x)).getDDRM().getData();
  }

  static LongStream seeds() {
    return LongStream.range(0, 40);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void itsProductAndDiagonalAreTheDenseOnes(long seed) {
    fill(seed);
    double[] x = random.doubles(size, -1, 1).map(v -> Math.abs(v) < 0.3 ? 0 : v).toArray();
    double[] residual = times(x);
    matrix.subtractProduct(x, residual);
    assertThat(residual).containsExactly(new double[size], within(1e-10));

    matrix.diagonal(residual);
    assertThat(residual)
        .containsExactly(
            IntStream.range(0, size).mapToDouble(i -> dense.get(i, i)).toArray(), within(1e-10));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aGaussSeidelPassSeesEveryEarlierChange(long seed) {
    fill(seed);
    double[] changes = new double[size];
    double[] residual = new double[size];
    matrix.relax(
        (unknown, seen) -> {
          assertThat(-seen).isCloseTo(times(changes)[unknown], within(1e-10));
          changes[unknown] = random.nextGaussian();
          return changes[unknown];
        },
        residual);
    assertThat(changes).doesNotContain(0);
    assertThat(Arrays.stream(residual).map(r -> -r).toArray())
        .containsExactly(times(changes), within(1e-10));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void itsFactorSolvesOnTheFreeUnknowns(long seed) {
    fill(seed);
    SemiseparableCholesky cholesky = new SemiseparableCholesky(matrix);
    double[] added = new double[size];
    for (int firstChanged : new int[] {0, random.nextInt(size)}) {
      for (int at = firstChanged; at < size; at++) {
        added[at] = random.nextInt(3) == 0 ? Double.POSITIVE_INFINITY : 0.1 + random.nextDouble();
      }
      double[] x =
          Arrays.stream(added).map(a -> Double.isFinite(a) ? random.nextGaussian() : 0).toArray();
      double[] values = times(x);
      Arrays.setAll(values, at -> Double.isFinite(added[at]) ? values[at] + added[at] * x[at] : 0);
      cholesky.factor(added, firstChanged);
      cholesky.solve(values);
      assertThat(values).containsExactly(x, within(1e-9));
    }
  }
}

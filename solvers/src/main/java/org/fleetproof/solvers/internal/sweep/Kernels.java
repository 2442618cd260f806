package org.fleetproof.solvers.internal.sweep;

import org.fleetproof.solvers.internal.linalg.DenseKernels;

/**
 * The inner loops. Every implementation does the same operations in the same order, so results
 * agree to the bit.
 *
 * <p>A <em>strip</em> holds one number for each cell: cell l at index l + 1, zeros before and
 * after, and a whole number of vectors between the first and the last index.
 */
interface Kernels extends DenseKernels {
  /** The number of columns that the sparse kernels carry side by side. */
  int WIDTH = 16;

  /**
   * Adding and then subtracting this leaves every useful share as it is, and rounds those below
   * 1e-216 to 0 before they can become subnormal, which slows some processors a hundredfold.
   */
  double FLUSH = 1e-200;

  /** The Vector API's kernels if its module is present and the processor suits; else plain ones. */
  static Kernels best() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()) {
      try {
        String name = Kernels.class.getPackageName() + ".VectorKernels";
        return Class.forName(name).asSubclass(Kernels.class).getDeclaredConstructor().newInstance();
      } catch (ReflectiveOperationException | LinkageError unsuitable) {
        return new PlainKernels();
      }
    }
    return new PlainKernels();
  }

  static double[] strip(int cells) {
    return new double[DenseKernels.padded(cells) + 2];
  }

  /** out[l] = below[l]·in[l − 1] + centre[l]·in[l] + above[l]·in[l + 1], on strips. */
  void stencil(Stencil stencil, double[] in, double[] out);

  /** The best response of a mode with one switch: a clamp. Writes its chances and its values. */
  void chooseOne(Option option, double[] staying, double[] values);

  /** The best response of a mode with several switches: a water-filling. */
  void chooseMany(Option[] options, double[] staying, double[] values);

  /** Moves chance·shares from one strip to another. */
  void move(double[] chances, double[] shares, double[] from, double[] to);

  /** sum += rho·shares·(chances − centre)², on strips. */
  void addDistance(double rho, double[] chances, double[] centre, double[] shares, double[] sum);

  /** out[r] = Σ value·in[column] for so many rows from the first, each {@link #WIDTH} wide. */
  void gather(SparseRows matrix, int firstRow, int rows, double[] in, double[] out, int outRow);
}

package org.fleetproof.solvers.internal.linalg;

/**
 * A run of the unknowns of a {@link Semiseparable} matrix. Its variables v are its own unknowns,
 * and then the few numbers z through which all later unknowns act on it.
 */
public final class Segment {
  /** L: its own part vᵀLv of the quadratic form. */
  public final DenseRows local = new DenseRows();

  /** R: the z of the segment before it is R·v. */
  public final DenseRows link = new DenseRows();

  /** L with the parts of all earlier segments added, as they depend on v. */
  final DenseRows total = new DenseRows();

  int first;
  int own;

  /** Starts with L = 0 and no link. */
  public void reset(int firstUnknown, int unknowns, int carried) {
    first = firstUnknown;
    own = unknowns;
    local.clear(unknowns + carried, unknowns + carried);
    link.clear(0, unknowns + carried);
  }

  /** The length of v. */
  public int size() {
    return local.rows();
  }
}

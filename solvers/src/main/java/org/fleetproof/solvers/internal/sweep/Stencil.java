package org.fleetproof.solvers.internal.sweep;

import org.fleetproof.model.discrete.Transport;

/** One substep of a mode's transport, or its transpose, as three strips. */
final class Stencil {
  final double[] below;
  final double[] centre;
  final double[] above;

  /** Room for the input shifted up and down by a cell. */
  final double[] fromBelow;

  final double[] fromAbove;

  final int substeps;

  private Stencil(int cells, int substeps) {
    this.substeps = substeps;
    fromBelow = Kernels.strip(cells);
    fromAbove = Kernels.strip(cells);
    below = Kernels.strip(cells);
    centre = Kernels.strip(cells);
    above = Kernels.strip(cells);
  }

  /** Carries shares forward. */
  static Stencil forward(Transport transport, int cells) {
    Stencil stencil = new Stencil(cells, transport.substeps());
    for (int cell = 0; cell < cells; cell++) {
      stencil.below[cell + 1] = cell > 0 ? transport.up(cell - 1) : 0;
      stencil.centre[cell + 1] = transport.stay(cell);
      stencil.above[cell + 1] = cell + 1 < cells ? transport.down(cell + 1) : 0;
    }
    return stencil;
  }

  /** Carries values backward. */
  static Stencil backward(Transport transport, int cells) {
    Stencil stencil = new Stencil(cells, transport.substeps());
    for (int cell = 0; cell < cells; cell++) {
      stencil.below[cell + 1] = transport.down(cell);
      stencil.centre[cell + 1] = transport.stay(cell);
      stencil.above[cell + 1] = transport.up(cell);
    }
    return stencil;
  }
}

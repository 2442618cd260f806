package org.fleetproof.solvers.ipm;

import java.util.Arrays;

/** Mehrotra's start: least-squares estimates of s and z, shifted into the cones and balanced. */
final class StartingPoint {
  private StartingPoint() {}

  static void place(Iterate iterate, ScaledProgram program, Scaling scaling, KktSolver kkt) {
    Cones cones = program.cones;
    double[] point = iterate.point;
    double[] s = iterate.s;
    cones.addIdentity(s, 1);
    cones.addIdentity(point, 1);
    scaling.update(s, point);
    kkt.factor();
    double[] primal = program.newStacked();
    for (int row = 0; row < program.rows; row++) primal[row] = -program.constants[row];
    kkt.solve(primal);
    Vectors.set(point, -1, program.constants);
    Arrays.fill(point, 0, program.rows, 0);
    kkt.solve(point);
    System.arraycopy(primal, program.rows, point, program.rows, program.columns);
    for (int row = cones.firstInequality; row < program.rows; row++) s[row] = -primal[row];
    cones.addIdentity(s, Math.max(0, -1.5 * cones.leastEigenvalue(s)) + 1e-2);
    cones.addIdentity(point, Math.max(0, -1.5 * cones.leastEigenvalue(point)) + 1e-2);
    double[] e = new double[program.rows];
    cones.addIdentity(e, 1);
    double product = Vectors.dot(s, point, 0, s.length);
    double sSum = Vectors.dot(s, e, 0, s.length);
    cones.addIdentity(s, 0.5 * product / Vectors.dot(point, e, 0, s.length));
    cones.addIdentity(point, 0.5 * product / sSum);
    point[point.length - 1] = 1;
    iterate.kappa = cones.degree() == 0 ? 1 : Vectors.dot(s, point, 0, s.length) / cones.degree();
    iterate.evaluate();
  }
}

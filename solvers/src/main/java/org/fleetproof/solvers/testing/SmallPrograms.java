package org.fleetproof.solvers.testing;

import java.util.List;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.Cone;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.ProgramBuilder;

/** The contract's bare programs, each in two unknowns x and y. */
final class SmallPrograms {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private SmallPrograms() {}

  static List<SolvedProblem> solved() {
    return List.of(
        SolvedProblem.optimal(linear(), -1),
        SolvedProblem.optimal(quadratic("diagonal QP", 0), 2),
        SolvedProblem.optimal(quadratic("QP with a cross term", 1), 3),
        SolvedProblem.optimal(disc(), -4),
        SolvedProblem.optimal(hyperbola(), 4),
        SolvedProblem.unsolvable(infeasible(), Status.INFEASIBLE),
        SolvedProblem.unsolvable(unbounded(), Status.UNBOUNDED));
  }

  /** 10 − 3·x − 2·y with x ≤ 3 and 1 ≤ x + y ≤ 4 is least at (3, 1). */
  private static ConicProgram linear() {
    ProgramBuilder program = ConicProgram.builder("LP");
    program.addColumn(0, 3, -3);
    program.addColumn(-NONE, NONE, -2);
    program.addConstant(10);
    addRow(program, 1, 1, 1, 4);
    return program.build();
  }

  /** x² + cross·x·y + y² with x + y ≥ 2 is least at (1, 1). */
  private static ConicProgram quadratic(String name, double cross) {
    ProgramBuilder program = unknowns(name, -NONE, 0, 0);
    program.addQuadratic(0, 0, 2);
    program.addQuadratic(1, 1, 2);
    program.addQuadratic(0, 1, cross);
    addRow(program, 2, 1, 1, NONE);
    return program.build();
  }

  /** 3·x + 4·y on the unit disc about (−1, 1) is least at 1 − 5. */
  private static ConicProgram disc() {
    ProgramBuilder program = unknowns("second-order cone", -NONE, 3, 4);
    int first = program.addCone(Cone.Kind.SECOND_ORDER, 1, 1, -1);
    program.addEntry(first + 1, 0, 1);
    program.addEntry(first + 2, 1, 1);
    return program.build();
  }

  /** x + 2·y with 2·x·y ≥ 2² is least at (2, 1). */
  private static ConicProgram hyperbola() {
    ProgramBuilder program = unknowns("rotated cone", -NONE, 1, 2);
    int first = program.addCone(Cone.Kind.ROTATED, 0, 0, 2);
    program.addEntry(first, 0, 1);
    program.addEntry(first + 1, 1, 1);
    return program.build();
  }

  /** With x, y ≥ 0, x + y ≥ 2 makes x + 2·y at least 2. */
  private static ConicProgram infeasible() {
    ProgramBuilder program = unknowns("infeasible LP", 0, 1, 1);
    addRow(program, 2, 1, 1, NONE);
    addRow(program, -NONE, 1, 2, 1);
    return program.build();
  }

  /** −x falls for ever along x = y. */
  private static ConicProgram unbounded() {
    ProgramBuilder program = unknowns("unbounded LP", 0, -1, 0);
    addRow(program, -NONE, 1, -1, 1);
    return program.build();
  }

  private static ProgramBuilder unknowns(String name, double lower, double onX, double onY) {
    ProgramBuilder program = ConicProgram.builder(name);
    program.addColumn(lower, NONE, onX);
    program.addColumn(lower, NONE, onY);
    return program;
  }

  private static void addRow(
      ProgramBuilder program, double lower, double onX, double onY, double upper) {
    int row = program.addRow(lower, upper);
    program.addEntry(row, 0, onX);
    program.addEntry(row, 1, onY);
  }
}

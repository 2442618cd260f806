package org.fleetproof.cases.internal.suite;

/** How much room an instance's limits leave for meeting its floor. */
enum Tightness {
  LOOSE("loose limits"),
  TIGHT("tight limits"),
  BARELY_FEASIBLE("barely feasible limits"),
  INFEASIBLE("limits that cannot be met");

  final String description;

  Tightness(String description) {
    this.description = description;
  }
}

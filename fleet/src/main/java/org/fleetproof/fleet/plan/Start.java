package org.fleetproof.fleet.plan;

/**
 * A vehicle as it arrives. Its plans have a mode for each step from then on.
 *
 * @param step counts from the first of its course
 */
record Start(Course course, int step, int mode, double soc) {
  /** The length of its stay. */
  int steps() {
    return course.steps() - step;
  }

  Start withSoc(double other) {
    return new Start(course, step, mode, other);
  }
}

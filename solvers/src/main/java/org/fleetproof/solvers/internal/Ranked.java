package org.fleetproof.solvers.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A built-in solver's place in a default comparison; without one, it runs only when named. Sizes
 * are the most unknowns for which it is quick, and docs/comparison.md has the table. A solver that
 * is quick at any size also serves as the default of {@code solve}, and as a reference.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Ranked {
  long ANY = Long.MAX_VALUE;

  /** The lowest runs first, so it goes to the fastest. */
  int rank();

  /** The size for fleet models; 0 if it takes no part there. */
  long fleets() default 0;

  /** The size for a fleet model that is an LP, if that is larger. */
  long linearFleets() default 0;

  /** The size for sessions; 0 if it takes no part there. */
  long sessions() default 0;

  /** The size for bare programs; 0 if it takes no part there. */
  long programs() default 0;

  /** The size for a bare LP, if that is larger. */
  long linearPrograms() default 0;

  /**
   * The iterations times unknowns that it gets once another solver is certified, if it is apt to
   * run on. Unlike a limit on time, this stops it at the same point in every run.
   */
  double work() default Double.POSITIVE_INFINITY;

  /**
   * The coupling rows beyond which it is the fastest on a linear fleet model, whatever its rank.
   */
  int firstBeyondLinearRows() default Integer.MAX_VALUE;
}

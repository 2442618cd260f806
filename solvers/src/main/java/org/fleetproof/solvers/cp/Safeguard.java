package org.fleetproof.solvers.cp;

/**
 * Decides between adaptive and safe steps, from the certificate's error. If the adaptive steps go
 * too long without halving the least error, the solve returns to its best point and takes safe
 * steps for a while. Each such setback doubles both waits. After a few in a row, the safe steps go
 * on until the error has halved, which they are sure to achieve. So the error is halved again and
 * again.
 */
final class Safeguard {
  /** What the next iteration is to do. */
  enum Order {
    CARRY_ON,
    FALL_BACK,
    ADAPT_AGAIN
  }

  /** Adaptive steps that are getting somewhere seldom take this many iterations in all. */
  static final long PATIENCE = 1000;

  /** For steps that need no guard. It can still be doubled without overflow. */
  static final long ENDLESS = 1L << 50;

  /** Setbacks since the last halving, after which the safe steps have no limit. */
  private static final int MOST_SETBACKS = 4;

  private final long patience;
  private double goal = Double.POSITIVE_INFINITY;
  private long since;
  private int setbacks;
  private boolean safe;

  /** Takes the iterations for which adaptive steps may at first fail to halve the error. */
  Safeguard(long patience) {
    this.patience = patience;
  }

  /** Takes an iteration's error, which is NaN if its numbers have broken down. */
  Order after(long iteration, double error) {
    if (error < goal) {
      goal = error / 2;
      setbacks = 0;
      return change(iteration, false);
    }
    long waited = iteration - since;
    if (safe) {
      boolean done = setbacks < MOST_SETBACKS && waited >= (patience << setbacks) / 4;
      return done ? change(iteration, false) : Order.CARRY_ON;
    }
    if (Double.isNaN(error) || waited >= patience << setbacks) {
      setbacks++;
      return change(iteration, true);
    }
    return Order.CARRY_ON;
  }

  private Order change(long iteration, boolean toSafe) {
    Order order = toSafe ? Order.FALL_BACK : Order.ADAPT_AGAIN;
    boolean same = safe == toSafe;
    since = iteration;
    safe = toSafe;
    return same ? Order.CARRY_ON : order;
  }
}

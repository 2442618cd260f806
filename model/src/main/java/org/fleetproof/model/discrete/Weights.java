package org.fleetproof.model.discrete;

import java.util.Arrays;

/** The weights of a sum of shares: one run of states, outside which they are 0. */
public final class Weights {
  private final int first;
  private final double[] values;

  private Weights(int first, double[] values) {
    this.first = first;
    this.values = values;
  }

  /** From a weight for every state. */
  static Weights of(double[] perState) {
    int first = 0;
    int end = perState.length;
    while (first < end && perState[first] == 0) {
      first++;
    }
    while (end > first && perState[end - 1] == 0) {
      end--;
    }
    return new Weights(first, Arrays.copyOfRange(perState, first, end));
  }

  /** Weight 1 on so many states in a row. */
  static Weights ones(int first, int count) {
    double[] values = new double[count];
    Arrays.fill(values, 1);
    return new Weights(first, values);
  }

  /** The first state of the run. */
  public int first() {
    return first;
  }

  /** The state after the run. */
  public int end() {
    return first + values.length;
  }

  public double at(int state) {
    return state >= first && state < end() ? values[state - first] : 0;
  }

  /** The weighted sum of a share for every state. */
  public double sum(double[] shares) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += values[i] * shares[first + i];
    }
    return sum;
  }

  /** The largest absolute weight, which bounds the sum since shares add up to 1. */
  public double largest() {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }
}

package org.fleetproof.model.discrete;

import java.util.Arrays;

/** The weights of a sum of shares: one run of states, outside which they are 0. */
public final class Weights {
  static final Weights NONE = new Weights(0, new double[0]);

  private final int first;
  private final double[] values;
  private final double largest;

  private Weights(int first, double[] values) {
    this.first = first;
    this.values = values;
    largest = Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  /** From a weight for every state. */
  public static Weights of(double[] perState) {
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

  /** A vehicle's weight, by the index of its mode and by its charge. */
  @FunctionalInterface
  interface Source {
    double at(int mode, double soc);
  }

  /** From the weight at the centre of every state's cell. */
  static Weights atCentres(int modes, Grid grid, Source source) {
    double[] perState = new double[modes * grid.cells()];
    Arrays.setAll(perState, s -> source.at(s / grid.cells(), grid.centre(s % grid.cells())));
    return of(perState);
  }

  Weights over(double unit) {
    return new Weights(first, Arrays.stream(values).map(value -> value / unit).toArray());
  }

  Weights times(double factor) {
    return new Weights(first, Arrays.stream(values).map(value -> factor * value).toArray());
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
    return largest;
  }

  public double total() {
    return Arrays.stream(values).sum();
  }

  /** The unit in which no weight exceeds 1: the largest, or 1 if all are 0. */
  double unit() {
    return largest > 0 ? largest : 1;
  }

  /** Adds a multiple of each weight to its state's number. */
  public void addTo(double[] perState, double factor) {
    for (int i = 0; factor != 0 && i < values.length; i++) {
      perState[first + i] += factor * values[i];
    }
  }
}

package org.fleetproof.solvers.internal.linalg;

import java.util.Arrays;

/** A growing list of integers, for the set-up. */
public final class Ints {
  private int[] values = new int[16];
  private int size;

  public void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    values[size++] = value;
  }

  public int get(int index) {
    return values[index];
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  public int[] toArray() {
    return Arrays.copyOf(values, size);
  }

  /** For each key below a count, the indices that have it, ascending. Negative keys are skipped. */
  public static int[][] group(int[] keys, int count) {
    int[] sizes = new int[count];
    for (int key : keys) {
      if (key >= 0) {
        sizes[key]++;
      }
    }
    int[][] groups = new int[count][];
    Arrays.setAll(groups, key -> new int[sizes[key]]);
    for (int index = keys.length - 1; index >= 0; index--) {
      if (keys[index] >= 0) {
        groups[keys[index]][--sizes[keys[index]]] = index;
      }
    }
    return groups;
  }

  public static int[] filled(int length, int value) {
    int[] values = new int[length];
    Arrays.fill(values, value);
    return values;
  }

  public static int[] inverse(int[] permutation) {
    int[] inverse = new int[permutation.length];
    for (int index = 0; index < inverse.length; index++) {
      inverse[permutation[index]] = index;
    }
    return inverse;
  }
}

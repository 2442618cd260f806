package org.fleetproof.fleet.chargers;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Walks through the intervals, and says which of some stays each lies in. */
final class Presence {
  private final IntUnaryOperator first;
  private final IntUnaryOperator end;
  private final int[] byArrival;
  private int arrived;

  /** For each that is present, its end in the high half, and itself in the low half. */
  private long[] keys = {};

  private int[] present = {};

  Presence(int count, IntUnaryOperator first, IntUnaryOperator end) {
    this.first = first;
    this.end = end;
    byArrival =
        IntStream.range(0, count)
            .mapToLong(stay -> key(first, stay))
            .sorted()
            .mapToInt(key -> (int) key)
            .toArray();
  }

  private static long key(IntUnaryOperator interval, int stay) {
    return (long) interval.applyAsInt(stay) << 32 | stay;
  }

  /**
   * Those in an interval, which is later than the last, in the order in which they leave. It is the
   * same array as long as nobody comes or goes.
   */
  int[] in(int interval) {
    int from = arrived;
    while (arrived < byArrival.length && first.applyAsInt(byArrival[arrived]) <= interval) {
      arrived++;
    }
    if (arrived > from || (keys.length > 0 && keys[0] >> 32 <= interval)) {
      long[] all = Arrays.copyOf(keys, keys.length + arrived - from);
      for (int at = from; at < arrived; at++) {
        all[keys.length + at - from] = key(end, byArrival[at]);
      }
      Arrays.sort(all);
      int gone = -Arrays.binarySearch(all, ((interval + 1L) << 32) - 1) - 1;
      keys = Arrays.copyOfRange(all, gone, all.length);
      present = new int[keys.length];
      Arrays.setAll(present, at -> (int) keys[at]);
    }
    return present;
  }
}

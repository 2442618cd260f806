package org.fleetproof.solvers.internal.linalg;

/** Nodes by a small whole-number score. Of equal scores, the latest comes first. */
final class BucketQueue {
  private final int[] head;
  private final int[] next;
  private final int[] previous;
  private final int[] scores;
  private int least;

  /** For nodes below the size, with scores up to the size. */
  BucketQueue(int size) {
    head = Ints.filled(size + 1, -1);
    next = new int[size];
    previous = new int[size];
    scores = new int[size];
  }

  void add(int node, int score) {
    scores[node] = score;
    previous[node] = -1;
    next[node] = head[score];
    if (head[score] >= 0) {
      previous[head[score]] = node;
    }
    head[score] = node;
    least = Math.min(least, score);
  }

  void remove(int node) {
    if (previous[node] >= 0) {
      next[previous[node]] = next[node];
    } else {
      head[scores[node]] = next[node];
    }
    if (next[node] >= 0) {
      previous[next[node]] = previous[node];
    }
  }

  /** Removes a node of the least score. The queue must not be empty. */
  int poll() {
    while (head[least] < 0) {
      least++;
    }
    int node = head[least];
    remove(node);
    return node;
  }
}

package org.fleetproof.fleet.flow;

import java.util.Arrays;

/**
 * A residual network in which any node may pull from the nodes that have a supply, along shortest
 * paths (Ahuja and Orlin). A node's level is at most its distance from a supply. That stays true
 * whichever node pulls, so a series of pulls costs about as much as one maximum flow.
 *
 * <p>Nodes that no supply can reach are <em>closed</em>, and stay so. They form a minimum cut, and
 * each keeps the price that was offered when it closed, which is its multiplier.
 */
final class Network {
  private static final int CLOSED = Integer.MAX_VALUE;

  /** What each node has to give. */
  final double[] supply;

  /** For each closed node, the price at which it closed. */
  final double[] price;

  /** The price that the node which pulls now is paying. */
  double offer;

  /** The arcs into a node begin at its entry here. */
  private final int[] firstArc;

  private final int[] tail;
  private final int[] reverse;
  private final double[] room;
  private final int[] level;
  private final int[] nextArc;
  private final int[] stack;
  private final int[] found;
  private final int[] searchOf;
  private int searches;

  /** The arcs that have been looked at to raise levels, since all were last exact. */
  private long relabelWork;

  /** Has no arcs yet, and places for so many at each node. */
  Network(int[] degrees) {
    int nodes = degrees.length;
    firstArc = new int[nodes + 1];
    for (int node = 0; node < nodes; node++) {
      firstArc[node + 1] = firstArc[node] + degrees[node];
    }
    tail = new int[firstArc[nodes]];
    reverse = new int[tail.length];
    room = new double[tail.length];
    nextArc = Arrays.copyOf(firstArc, nodes);
    supply = new double[nodes];
    price = new double[nodes];
    level = new int[nodes];
    stack = new int[nodes];
    found = new int[nodes];
    searchOf = new int[nodes];
  }

  /** Adds an arc. A node tries its arcs in the order in which they were added. */
  int connect(int from, int to, double capacity) {
    int arc = nextArc[to]++;
    int back = nextArc[from]++;
    tail[arc] = from;
    tail[back] = to;
    reverse[arc] = back;
    reverse[back] = arc;
    room[arc] = capacity;
    return arc;
  }

  /** The room on all arcs, to {@link #restore} later. */
  double[] save() {
    return room.clone();
  }

  void restore(double[] saved) {
    System.arraycopy(saved, 0, room, 0, room.length);
  }

  /** Lets a node take part, at a level that is at most 1 above that of any node that feeds it. */
  void open(int node, int atLevel) {
    level[node] = atLevel;
    nextArc[node] = firstArc[node];
  }

  void close(int node) {
    level[node] = CLOSED;
    price[node] = offer;
  }

  boolean isClosed(int node) {
    return level[node] == CLOSED;
  }

  double room(int arc) {
    return room[arc];
  }

  /** The flow on the arc that was added as a node's so-manyth, if it leads out of that node. */
  double outflow(int node, int position) {
    return room[firstArc[node] + position];
  }

  void send(int arc, double amount) {
    room[arc] -= amount;
    room[reverse[arc]] += amount;
  }

  /** Takes up to so much from a node's neighbours' own supplies. Returns what is still wanted. */
  double takeNearby(int node, double wanted) {
    double left = wanted;
    for (int arc = firstArc[node]; left > 0 && arc < firstArc[node + 1]; arc++) {
      if (supply[tail[arc]] > 0 && room[arc] > 0) {
        double amount = least(left, least(room[arc], supply[tail[arc]]));
        supply[tail[arc]] -= amount;
        send(arc, amount);
        left -= amount;
      }
    }
    return left;
  }

  /** Brings up to so much to a node, which is closed if it gets less. Returns what it gets. */
  double pull(int sink, double wanted) {
    double left = wanted;
    double got = 0;
    int depth = 0;
    int retreats = 0;
    while (left > 0 && !isClosed(sink)) {
      int node = depth == 0 ? sink : tail[stack[depth - 1]];
      if (supply[node] > 0) {
        double amount = augment(node, depth, left);
        left -= amount;
        got += amount;
        depth = 0;
      } else if (advance(node)) {
        stack[depth++] = nextArc[node];
      } else if (depth > 0) {
        relabel(node);
        depth--;
      } else if (relabelWork > tail.length) {
        relabelAll();
      } else if (Integer.bitCount(++retreats) > 1 || reachesSupply(sink)) {
        // A search at every retreat would cost more than all else.
        relabel(sink);
      }
    }
    return left > 0 ? got : wanted;
  }

  private double augment(int source, int depth, double wanted) {
    double amount = least(wanted, supply[source]);
    for (int at = 0; at < depth; at++) {
      amount = least(amount, room[stack[at]]);
    }
    supply[source] -= amount;
    for (int at = 0; at < depth; at++) {
      send(stack[at], amount);
    }
    return amount;
  }

  /** Moves on to the node's next arc that comes from a lower level, if it has one. */
  private boolean advance(int node) {
    int own = level[node];
    int end = firstArc[node + 1];
    int arc = own == 0 ? end : nextArc[node];
    while (arc < end && !(room[arc] > 0 && level[tail[arc]] < own)) {
      arc++;
    }
    nextArc[node] = arc;
    return arc < end;
  }

  private void relabel(int node) {
    relabelWork += firstArc[node + 1] - firstArc[node];
    int lowest = CLOSED;
    for (int arc = firstArc[node], end = firstArc[node + 1]; arc < end; arc++) {
      if (room[arc] > 0 && level[tail[arc]] < lowest) {
        lowest = level[tail[arc]];
        nextArc[node] = arc;
      }
    }
    if (lowest == CLOSED) {
      close(node);
    } else {
      level[node] = lowest + 1;
    }
  }

  /** Makes each level the true distance. One by one, far supplies would take many rounds. */
  private void relabelAll() {
    relabelWork = 0;
    searches++;
    int count = 0;
    for (int node = 0; node < level.length; node++) {
      if (supply[node] > 0) {
        searchOf[node] = searches;
        found[count++] = node;
      }
    }
    for (int at = 0; at < count; at++) {
      int node = found[at];
      for (int arc = firstArc[node], end = firstArc[node + 1]; arc < end; arc++) {
        int other = tail[arc];
        if (searchOf[other] != searches && room[reverse[arc]] > 0 && !isClosed(other)) {
          searchOf[other] = searches;
          open(other, level[node] + 1);
          found[count++] = other;
        }
      }
    }
    for (int node = 0; node < level.length; node++) {
      if (searchOf[node] != searches && !isClosed(node)) {
        close(node);
      }
    }
  }

  /** Searches back from a node. If it finds no supply, it closes all that it has seen. */
  private boolean reachesSupply(int sink) {
    searchOf[sink] = ++searches;
    stack[0] = sink;
    found[0] = sink;
    int count = 1;
    for (int waiting = 1; waiting > 0; ) {
      int node = stack[--waiting];
      for (int arc = firstArc[node], end = firstArc[node + 1]; arc < end; arc++) {
        int other = tail[arc];
        if (room[arc] > 0 && searchOf[other] != searches && !isClosed(other)) {
          if (supply[other] > 0) {
            return true;
          }
          searchOf[other] = searches;
          stack[waiting++] = other;
          found[count++] = other;
        }
      }
    }
    for (int at = 0; at < count; at++) {
      close(found[at]);
    }
    return false;
  }

  /** Quicker than {@link Math#min}, which also orders NaN and the two zeros. */
  private static double least(double one, double other) {
    return one < other ? one : other;
  }
}

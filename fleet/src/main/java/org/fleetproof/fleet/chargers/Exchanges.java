package org.fleetproof.fleet.chargers;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import org.fleetproof.model.sessions.Demands;
import org.fleetproof.model.sessions.Demands.Demand;
import org.fleetproof.model.sessions.Intervals;
import org.fleetproof.model.sessions.SessionModel;
import org.jspecify.annotations.Nullable;

/**
 * Reorders a flow so that whoever charges goes on charging. Interval by interval, it works out who
 * would get the interval's energy in a queue. Those who have less take it from those who have more,
 * and pay it back in a later interval. So every interval and every session keeps its energy.
 */
final class Exchanges {

  /** Far less than an instant, since what is left unexchanged adds up over the intervals. */
  private static final double DUST_HOURS = Handovers.INSTANT_HOURS / 100;

  /** A part of the full power that is this near to 0 or 1 counts as that. */
  private static final double NEAR = 1e-6;

  /** Power that is free from so many hours into the interval. */
  private record Lane(double fromHours, double kw) implements Comparable<Lane> {
    @Override
    public int compareTo(Lane other) {
      return Double.compare(fromHours, other.fromHours);
    }
  }

  /** A demand as the walk has left it. */
  private static final class Member {
    final double kw;
    final int first;
    final int end;

    /** Its energy in an interval is in the column of that number plus this. */
    final int offset;

    double leftKwh;

    /** The part of its full power that it had in the last interval. */
    double part;

    /** What it should get in this interval beyond what it has. */
    double wantedKwh;

    /** The interval whose energy it gives up, in the search for a chain. */
    int gives;

    Member(Demand demand, int column) {
      kw = demand.kw();
      first = demand.first();
      end = demand.end();
      offset = column - demand.first();
    }

    double dustKwh() {
      return DUST_HOURS * kw;
    }
  }

  private final Intervals intervals;
  private final double leastKw;
  private final double[] kwh;
  private final Member[] byArrival;

  /** How many of them have come. */
  private int arrived;

  /** The steps that searches for chains may still take. These take about half a second. */
  private long allowance = 100_000_000;

  private Exchanges(SessionModel model, Member[] members, double[] energiesKwh) {
    byArrival = members.clone();
    Arrays.sort(byArrival, Comparator.comparingInt(member -> member.first));
    intervals = model.intervals();
    leastKw = model.log().minChargerKw();
    kwh = energiesKwh;
  }

  /** Changes the energies in place. */
  static void reorder(SessionModel model, double[] energiesKwh) {
    Demands demands = model.demands();
    Member[] members = new Member[demands.count()];
    for (int index = 0; index < members.length; index++) {
      members[index] = new Member(demands.get(index), demands.column(index));
      for (int column = demands.column(index); column < demands.column(index + 1); column++) {
        members[index].leftKwh += energiesKwh[column];
      }
    }
    Exchanges exchanges = new Exchanges(model, members, energiesKwh);
    Presence presence =
        new Presence(members.length, d -> demands.get(d).first(), d -> demands.get(d).end());
    for (int interval = 0; interval < model.intervals().count(); interval++) {
      exchanges.settle(interval, queue(members, presence.in(interval)));
    }
  }

  /** First those at full power, then those at less, then the others; each as they leave. */
  private static List<Member> queue(Member[] members, int[] present) {
    List<Member> queue = new ArrayList<>();
    for (int rank = 0; rank < 3; rank++) {
      for (int index : present) {
        Member member = members[index];
        int own = member.part > 1 - NEAR ? 0 : member.part > NEAR ? 1 : 2;
        if (own == rank && member.leftKwh > member.dustKwh()) {
          queue.add(member);
        }
      }
    }
    return queue;
  }

  private void settle(int interval, List<Member> queue) {
    allowance += 20L * queue.size();
    share(interval, queue);
    exchangeInPairs(interval, queue);
    for (int at = 0; at < queue.size() && allowance > 0; at++) {
      if (queue.get(at).wantedKwh > queue.get(at).dustKwh()) {
        serveInOrder(interval, queue, at);
        break;
      }
    }
    for (Member member : queue) {
      member.leftKwh -= kwh[member.offset + interval];
      member.part = kwh[member.offset + interval] / (member.kw * intervals.hours(interval));
    }
  }

  /** From the first who lacks its share, each takes what it can from those behind it. */
  private void serveInOrder(int interval, List<Member> queue, int first) {
    for (int at = first; at < queue.size() && allowance > 0; at++) {
      Member taker = queue.get(at);
      boolean content =
          Math.abs(taker.wantedKwh) <= taker.dustKwh()
              && kwh[taker.offset + interval] > taker.dustKwh();
      for (boolean found = !content; found && allowance > 0; ) {
        found = exchangeByChain(interval, queue, at);
      }
    }
  }

  private void exchangeInPairs(int interval, List<Member> queue) {
    List<Member> takers = new ArrayList<>();
    List<Member> givers = new ArrayList<>();
    for (Member member : queue) {
      member.wantedKwh -= kwh[member.offset + interval];
      if (Math.abs(member.wantedKwh) > member.dustKwh()) {
        (member.wantedKwh > 0 ? takers : givers).add(member);
      }
    }
    for (int later = interval + 1; !takers.isEmpty() && !givers.isEmpty(); later++) {
      exchange(interval, later, takers, givers);
    }
  }

  /** Shares out the interval's mean power along the queue. One that finishes hands its own on. */
  private void share(int interval, List<Member> queue) {
    double hours = intervals.hours(interval);
    double restKwh = 0;
    for (Member member : queue) {
      restKwh += kwh[member.offset + interval];
    }
    PriorityQueue<Lane> lanes = new PriorityQueue<>(List.of(new Lane(0, restKwh / hours)));
    for (Member member : queue) {
      member.wantedKwh = take(member, lanes, hours);
      restKwh -= member.wantedKwh;
    }
    for (Member member : queue) {
      double more = Math.min(member.leftKwh, member.kw * hours) - member.wantedKwh;
      more = Math.max(0, Math.min(restKwh, more));
      member.wantedKwh += more;
      restKwh -= more;
    }
  }

  /** The energy that a member gets from the first lanes. One that is running waits for none. */
  private double take(Member member, PriorityQueue<Lane> lanes, double hours) {
    double kw = 0;
    double got = 0;
    double overKw = -1;
    while (overKw < 0
        && !lanes.isEmpty()
        && (kw == 0 || member.part < NEAR || lanes.element().fromHours == 0)) {
      Lane lane = lanes.remove();
      overKw = kw + lane.kw - member.kw;
      if (overKw > NEAR * member.kw && member.kw + overKw >= 2 * leastKw) {
        // A rest on which no charger can run is made up to one on which it can.
        overKw = Math.max(overKw, leastKw);
      }
      if (overKw > 0) {
        lanes.add(new Lane(lane.fromHours, overKw));
      }
      kw += lane.kw - Math.max(0, overKw);
      got += (lane.kw - Math.max(0, overKw)) * (hours - lane.fromHours);
    }
    if (got > member.leftKwh) {
      lanes.add(new Lane(hours - (got - member.leftKwh) / kw, kw));
    }
    return Math.min(got, member.leftKwh);
  }

  /** Exchanges all that can be paid back in one later interval, and drops those who are done. */
  private void exchange(int now, int later, List<Member> takers, List<Member> givers) {
    takers.removeIf(taker -> taker.end <= later || taker.wantedKwh <= taker.dustKwh());
    givers.removeIf(giver -> giver.end <= later || -giver.wantedKwh <= giver.dustKwh());
    for (int t = 0, g = givers.size() - 1; t < takers.size() && g >= 0; ) {
      Member taker = takers.get(t);
      Member giver = givers.get(g);
      double take = Math.min(taker.wantedKwh, kwh[taker.offset + later]);
      double give = Math.min(-giver.wantedKwh, room(giver, later));
      if (take <= taker.dustKwh()) {
        t++;
      } else if (give <= giver.dustKwh()) {
        g--;
      } else {
        advance(taker, now, later, Math.min(take, give));
        advance(giver, now, later, -Math.min(take, give));
      }
    }
  }

  /**
   * Searches for a chain in which each member moves energy to an interval that the next gives up.
   * The first gives up this interval, and the last moves to it.
   */
  private boolean exchangeByChain(int now, List<Member> queue, int position) {
    Member taker = queue.get(position);
    Deque<Member> reached = new ArrayDeque<>();
    List<Member> others = new ArrayList<>();
    int end = taker.end;
    for (int at = queue.size() - 1; at >= 0; at--) {
      Member member = queue.get(at);
      member.gives = now;
      (at > position && kwh[member.offset + now] > member.dustKwh() ? reached : others).add(member);
    }
    allowance -= queue.size();
    if (reached.isEmpty()
        || room(taker, now) <= taker.dustKwh()
        || taker.leftKwh - kwh[taker.offset + now] <= taker.dustKwh()) {
      return false;
    }
    while (arrived < byArrival.length && byArrival[arrived].first <= now) {
      arrived++;
    }
    for (int at = arrived; at < byArrival.length && byArrival[at].first < end; at++) {
      others.add(byArrival[at]);
    }
    @Nullable Member[] movers = new Member[end - now];
    while (!reached.isEmpty()) {
      Member mover = reached.remove();
      for (int later = Math.min(end, mover.end) - 1; later > now && later >= mover.first; later--) {
        allowance--;
        if (movers[later - now] == null && room(mover, later) > mover.dustKwh()) {
          movers[later - now] = mover;
          allowance -= others.size();
          for (int at = others.size() - 1; at >= 0; at--) {
            Member other = others.get(at);
            if (other.first <= later
                && later < other.end
                && kwh[other.offset + later] > other.dustKwh()) {
              other.gives = later;
              if (other == taker) {
                shift(other, now, movers);
                return true;
              }
              reached.push(others.remove(at));
            }
          }
        }
      }
    }
    return false;
  }

  private void shift(Member taker, int now, @Nullable Member[] movers) {
    List<Member> chain = new ArrayList<>(List.of(taker));
    double amountKwh = room(taker, now);
    for (Member member = taker; member.gives > now; chain.add(member)) {
      int later = member.gives;
      amountKwh = Math.min(amountKwh, kwh[member.offset + later]);
      member = Objects.requireNonNull(movers[later - now]);
      amountKwh = Math.min(amountKwh, room(member, later));
    }
    amountKwh = Math.min(amountKwh, kwh[chain.get(chain.size() - 1).offset + now]);
    int to = now;
    for (Member member : chain) {
      kwh[member.offset + to] += amountKwh;
      kwh[member.offset + member.gives] -= amountKwh;
      member.wantedKwh += to == now ? -amountKwh : member.gives == now ? amountKwh : 0;
      to = member.gives;
    }
  }

  private double room(Member member, int interval) {
    return member.kw * intervals.hours(interval) - kwh[member.offset + interval];
  }

  private void advance(Member member, int now, int later, double amountKwh) {
    kwh[member.offset + now] += amountKwh;
    kwh[member.offset + later] -= amountKwh;
    member.wantedKwh -= amountKwh;
  }
}

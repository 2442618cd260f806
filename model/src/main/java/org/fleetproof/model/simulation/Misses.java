package org.fleetproof.model.simulation;

import java.util.List;
import java.util.stream.IntStream;
import org.fleetproof.model.discrete.Limit;

/**
 * Why vehicles end below the floor. The four counts add up to {@link Outcome#missed()}.
 *
 * @param outOfReach those that no permitted switches bring to the floor in time, even without
 *     limits
 * @param excused those that the policy gives up, within the case's exceptShare
 * @param blocked those for which the repair found no room within the limits
 * @param unrepaired the others, under a dispatch that repairs nothing
 * @param limitsInTheWay the limits that the blocked vehicles nearest the floor would have to break
 * @param replanned the vehicles that the repair gave a new plan, whether or not they miss
 */
public record Misses(
    int outOfReach,
    int excused,
    int blocked,
    int unrepaired,
    List<Limit> limitsInTheWay,
    int replanned) {
  public Misses {
    limitsInTheWay = List.copyOf(limitsInTheWay);
  }

  /** The account of a schedule that nobody repairs. */
  static Misses unrepaired(Bookings bookings) {
    Reach reach = new Reach(bookings.schedule());
    int outOfReach =
        (int)
            IntStream.range(0, bookings.schedule().vehicles())
                .filter(vehicle -> bookings.misses(vehicle) && !reach.reaches(vehicle))
                .count();
    return new Misses(outOfReach, 0, 0, bookings.missed() - outOfReach, List.of(), 0);
  }
}

package org.fleetproof.cases.internal.suite;

import java.util.ArrayList;
import java.util.List;

/**
 * Which modes an instance has, and which switches join them. Every mode is joined to idle.
 *
 * @param chargers the names of the modes that charge, fastest first
 * @param stepsDown whether a vehicle may also go straight from the fast charger to the slow one
 */
record Wiring(List<String> chargers, boolean discharges, boolean stepsDown) {
  static final String IDLE = "idle";
  static final String ECO = "eco";
  static final String SLOW = "slow";
  static final String FAST = "fast";
  static final String V2G = "v2g";

  record Link(String from, String to) {}

  static Wiring draw(Draws draws, Tier tier) {
    int modes = draws.dealt("modes", tier.modeCounts());
    boolean discharges = modes == 5 || (modes > 2 && draws.chance(0.6));
    List<String> chargers =
        switch (modes - (discharges ? 2 : 1)) {
          case 1 -> List.of(SLOW);
          case 2 -> List.of(FAST, SLOW);
          default -> List.of(FAST, SLOW, ECO);
        };
    return new Wiring(
        chargers, discharges, tier != Tier.TINY && chargers.contains(FAST) && draws.chance(0.4));
  }

  List<Link> links() {
    List<String> active = new ArrayList<>(chargers);
    if (discharges) {
      active.add(V2G);
    }
    List<Link> links = new ArrayList<>();
    for (String mode : active) {
      links.add(new Link(IDLE, mode));
      links.add(new Link(mode, IDLE));
    }
    if (stepsDown) {
      links.add(new Link(FAST, SLOW));
    }
    return links;
  }

  int modesAndSwitches() {
    return 1 + chargers.size() + (discharges ? 1 : 0) + links().size();
  }
}

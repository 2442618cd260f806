package org.fleetproof.model.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** All of a scenario's vehicles as one group, for the accessors that know of only one. */
final class WholeFleet {
  private WholeFleet() {}

  /** The groups side by side, with their modes under their full names and no final terms. */
  static Group of(List<Group> groups) {
    Group.Builder whole = Group.builder("");
    int vehicles = groups.stream().mapToInt(group -> group.fleet().vehicles()).sum();
    List<Band> bands = new ArrayList<>();
    for (Group group : groups) {
      double share = (double) group.fleet().vehicles() / vehicles;
      for (Band band : group.fleet().initial()) {
        String mode = group.fullName(band.mode());
        bands.add(new Band(mode, band.lowSoc(), band.highSoc(), share * band.share()));
      }
      group.modes().forEach(mode -> whole.addMode(mode.named(group.fullName(mode.name()))));
      for (Switch change : group.switches()) {
        whole.addSwitch(group.fullName(change.from()), group.fullName(change.to()), change.cost());
      }
    }
    return whole.fleet(Fleet.of(vehicles, bands)).build();
  }

  /** The mean session, with the part of its need that is delivered for a state of charge. */
  static Group of(Sessions sessions) {
    double kw = IntStream.range(0, sessions.count()).mapToDouble(sessions::chargerKw).sum();
    Curve rate = Curve.constant(kw / sessions.totalEnergyKwh());
    return Group.builder("")
        .fleet(Fleet.of(sessions.count(), List.of(new Band(Sessions.OFF, 0, 0, 1))))
        .addMode(Mode.of(Sessions.OFF, Curve.constant(0), Curve.constant(0)))
        .addMode(Mode.of(Sessions.ON, Curve.constant(kw / sessions.count()), rate))
        .addSwitch(Sessions.OFF, Sessions.ON, sessions.switchCost(), 0)
        .addSwitch(Sessions.ON, Sessions.OFF, sessions.switchCost(), 0)
        .build();
  }
}

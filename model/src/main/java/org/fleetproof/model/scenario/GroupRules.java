package org.fleetproof.model.scenario;

import static org.fleetproof.model.scenario.Ranges.fraction;
import static org.fleetproof.model.scenario.Ranges.notNegative;
import static org.fleetproof.model.scenario.Ranges.positive;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;

/** What makes one group's vehicles, modes, switches and final terms valid. */
final class GroupRules {
  /** Thirds typed as 0.333333 still add up; the model then scales shares to exactly 1. */
  private static final double SHARE_SUM_SLACK = 1.5e-6;

  /** A share that a program worked out as 1.0000000000000002 is 1. */
  private static final double ROUNDING = 1e-12;

  private final Group group;

  GroupRules(Group group) {
    this.group = group;
  }

  void check() {
    ScenarioLimits.check(group);
    checkModes();
    EnergyRules.check(group.modes());
    checkSwitches();
    checkFleet(group.fleet());
    group
        .finalSoc()
        .ifPresent(
            floor -> {
              fraction("finalSoc.atLeast", floor.atLeast(), "a state of charge");
              fraction("finalSoc.exceptShare", floor.exceptShare(), "a share");
              notNegative("finalSoc.shortfallCost", floor.shortfallCost());
            });
    group
        .finalDistribution()
        .ifPresent(
            distribution -> {
              notNegative("finalDistribution.weight", distribution.weight());
              checkBands("finalDistribution.target", distribution.target());
            });
  }

  private void checkModes() {
    if (group.modes().isEmpty()) {
      throw new InputException("modes is empty. Give at least one mode.");
    }
    Set<String> names = new HashSet<>();
    for (Mode mode : group.modes()) {
      String key = "modes[" + names.size() + "]";
      if (!names.add(mode.name())) {
        throw new InputException(
            key
                + ".name is \""
                + mode.name()
                + "\", as is an earlier mode's. Give each its own name.");
      }
      checkCurve(key + ".powerKw", mode.powerKw());
      checkCurve(key + ".socPerHour", mode.socPerHour());
      mode.minShare().ifPresent(share -> checkShares(key + ".minShare", share));
      mode.maxShare().ifPresent(share -> checkShares(key + ".maxShare", share));
      mode.targetShare().ifPresent(share -> checkShares(key + ".targetShare", share));
      mode.nominalShare().ifPresent(share -> checkShares(key + ".nominalShare", share));
      mode.trackingWeight().ifPresent(w -> notNegative(key + ".trackingWeight", w.line.least()));
    }
  }

  private void checkSwitches() {
    Set<List<String>> seen = new HashSet<>();
    for (Switch change : group.switches()) {
      String key = "switches[" + seen.size() + "]";
      checkModeName(key + ".from", change.from());
      checkModeName(key + ".to", change.to());
      if (change.from().equals(change.to())) {
        throw new InputException(
            key
                + " leads from \""
                + change.from()
                + "\" to itself. Staying needs no switch: remove it.");
      }
      if (!seen.add(List.of(change.from(), change.to()))) {
        throw new InputException(
            key
                + " repeats the switch from \""
                + change.from()
                + "\" to \""
                + change.to()
                + "\". Keep one.");
      }
      if (change.cost() instanceof QuadraticSwitchCost cost) {
        cost.terms()
            .forEach(term -> notNegative(key + "." + term.getKey(), term.getValue().line.least()));
      }
    }
  }

  private void checkFleet(Fleet fleet) {
    positive("fleet.vehicles", fleet.vehicles());
    if (!fleet.isListed()) {
      checkBands("fleet.initial", fleet.initial());
      return;
    }
    checkModeName("fleet.mode", fleet.initial().get(0).mode());
    for (Band vehicle : fleet.initial()) {
      fraction("a vehicle of the fleet", vehicle.lowSoc(), "a state of charge");
    }
  }

  private void checkBands(String key, List<Band> bands) {
    double sum = 0;
    for (int i = 0; i < bands.size(); i++) {
      Band band = bands.get(i);
      String place = key + "[" + i + "]";
      checkModeName(place + ".mode", band.mode());
      fraction(place + ".soc[0]", band.lowSoc(), "a state of charge");
      fraction(place + ".soc[1]", band.highSoc(), "a state of charge");
      fraction(place + ".share", band.share(), "a share");
      if (band.lowSoc() > band.highSoc()) {
        throw new InputException(place + ".soc runs from high to low. Write it as [low, high].");
      }
      sum += band.share();
    }
    if (Math.abs(sum - 1) > SHARE_SUM_SLACK) {
      throw new InputException(
          "the shares of " + key + " add up to " + Numbers.plain(sum) + ". Make them add up to 1.");
    }
  }

  private void checkModeName(String key, String name) {
    if (group.modeIndex(name) < 0) {
      throw new InputException(
          key
              + " is \""
              + name
              + "\", but no mode has that name. The modes are "
              + group.modes().stream().map(Mode::name).collect(Collectors.joining(", "))
              + ".");
    }
  }

  private static void checkCurve(String key, Curve curve) {
    double[] knots = curve.knots();
    for (int i = 0; i < knots.length; i++) {
      fraction(key + ".points[" + i + "][0]", rounded(knots[i]), "a state of charge");
    }
  }

  private static void checkShares(String key, Series share) {
    fraction(key, rounded(share.line.least()), "a share");
    fraction(key, rounded(share.line.greatest()), "a share");
  }

  private static double rounded(double value) {
    return Math.abs(value - Math.rint(value)) < ROUNDING ? Math.rint(value) : value;
  }
}

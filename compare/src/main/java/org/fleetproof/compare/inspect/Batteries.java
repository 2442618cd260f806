package org.fleetproof.compare.inspect;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.scenario.Group;
import org.fleetproof.model.scenario.Mode;

/**
 * A case gives a mode's power and its rate apart, so nothing makes them describe one battery. Their
 * ratio is its size as the meter sees it: with the losses when charging, and less them when
 * feeding.
 */
final class Batteries {
  /** Sizes further apart than this would lose a third of the energy. */
  private static final double MOST_RATIO = 1.5;

  private Batteries() {}

  /** Power over rate where the charge moves fastest; empty if no power moves it. */
  static OptionalDouble sizeKwh(Mode mode) {
    return socs(mode)
        .filter(soc -> mode.powerKw().at(soc) * mode.socPerHour().at(soc) > 0)
        .max(Comparator.comparingDouble(soc -> Math.abs(mode.socPerHour().at(soc))))
        .stream()
        .mapToDouble(soc -> mode.powerKw().at(soc) / mode.socPerHour().at(soc))
        .findAny();
  }

  static Stream<String> warnings(Group group) {
    return Stream.concat(
        group.modes().stream()
            .filter(
                mode ->
                    mode.powerKw().at(1) > 0
                        && mode.socPerHour().at(1) == 0
                        && sizeKwh(mode).isPresent())
            .map(
                mode ->
                    "in mode "
                        + group.fullName(mode.name())
                        + " a full battery still draws "
                        + Numbers.rough(mode.powerKw().at(1))
                        + " kW, which is paid for and stored nowhere. Let powerKw fall to 0 at SoC"
                        + " 1."),
        disagreement(group).stream());
  }

  private static Optional<String> disagreement(Group group) {
    List<Mode> sized = group.modes().stream().filter(mode -> sizeKwh(mode).isPresent()).toList();
    for (Mode larger : sized) {
      for (Mode smaller : sized) {
        double large = sizeKwh(larger).orElseThrow();
        double small = sizeKwh(smaller).orElseThrow();
        if (large > MOST_RATIO * small) {
          return Optional.of(
              "mode "
                  + group.fullName(larger.name())
                  + " implies a battery of "
                  + Numbers.rough(large)
                  + " kWh, but mode "
                  + group.fullName(smaller.name())
                  + " one of "
                  + Numbers.rough(small)
                  + " kWh. Check their powerKw and socPerHour.");
        }
      }
    }
    return Optional.empty();
  }

  /** Both curves are linear between these. */
  private static Stream<Double> socs(Mode mode) {
    return Stream.of(mode.powerKw().knots(), mode.socPerHour().knots(), new double[] {0, 1})
        .flatMapToDouble(Arrays::stream)
        .filter(soc -> soc >= 0 && soc <= 1)
        .sorted()
        .boxed();
  }
}

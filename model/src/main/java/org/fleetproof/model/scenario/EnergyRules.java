package org.fleetproof.model.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;

/**
 * Refuses modes that make energy, since every optimiser would find that. A mode that draws more
 * than it stores is only wasteful, and one that gains charge at 0 kW is charging elsewhere.
 */
final class EnergyRules {
  /** What rounding a rate to three digits can do to the energy in a unit of charge. */
  private static final double MOST_GAIN = 1.01;

  /** Charges this near are one, and this part of a curve's size is its rounding error. */
  private static final double ROUNDING = 1e-9;

  /** An interval's ends are tried this part within it, where both of two tapers are not yet 0. */
  private static final double INSET = 1e-4;

  private EnergyRules() {}

  static void check(List<Mode> modes) {
    for (Mode feeding : modes) {
      if (feeding.feedsGrid()) {
        checkFalls(feeding, modes.indexOf(feeding));
        modes.forEach(charging -> checkRoundTrip(feeding, charging));
      }
    }
  }

  private static void checkFalls(Mode mode, int index) {
    for (double soc : corners(mode, mode)) {
      if (sign(mode.powerKw(), soc) < 0 && sign(mode.socPerHour(), soc) >= 0) {
        throw new InputException(
            "modes[%d] makes energy: at SoC %s, mode \"%s\" feeds the grid %s kW while its charge does not fall. Make socPerHour negative wherever powerKw is, or let both reach 0 together."
                .formatted(
                    index,
                    Numbers.rough(soc),
                    mode.name(),
                    Numbers.rough(-mode.powerKw().at(soc))));
      }
    }
  }

  private static void checkRoundTrip(Mode feeding, Mode charging) {
    double[] corners = corners(feeding, charging);
    for (int i = 0; i + 1 < corners.length; i++) {
      double low = corners[i];
      double high = corners[i + 1];
      double middle = (low + high) / 2;
      if (high - low > ROUNDING
          && sign(feeding.powerKw(), middle) < 0
          && sign(charging.powerKw(), middle) > 0
          && sign(charging.socPerHour(), middle) > 0) {
        // The gain is a parabola here, so it is greatest at its vertex or at an end.
        double left = gain(feeding, charging, low);
        double right = gain(feeding, charging, high);
        double bend = left + right - 2 * gain(feeding, charging, middle);
        double vertex = bend < 0 ? 0.5 + (left - right) / (4 * bend) : 0.5;
        DoubleStream.of(0.5, vertex, 0, 1)
            .map(along -> low + (high - low) * Math.max(INSET, Math.min(1 - INSET, along)))
            .forEach(soc -> checkAt(feeding, charging, soc));
      }
    }
  }

  /** Has the sign of what a round trip at this charge gains beyond the allowance. */
  private static double gain(Mode feeding, Mode charging, double soc) {
    return MOST_GAIN * charging.powerKw().at(soc) * feeding.socPerHour().at(soc)
        - feeding.powerKw().at(soc) * charging.socPerHour().at(soc);
  }

  private static void checkAt(Mode feeding, Mode charging, double soc) {
    double fedKwh = feeding.powerKw().at(soc) / feeding.socPerHour().at(soc);
    double drawnKwh = charging.powerKw().at(soc) / charging.socPerHour().at(soc);
    if (fedKwh > MOST_GAIN * (1 + ROUNDING) * drawnKwh) {
      throw new InputException(
          "the modes make energy: at SoC %s, mode \"%s\" feeds %s kWh for each unit of SoC, but mode \"%s\" draws only %s kWh to put it back. Correct their powerKw or socPerHour, and let the two taper together."
              .formatted(
                  Numbers.rough(soc),
                  feeding.name(),
                  Numbers.rough(fedKwh),
                  charging.name(),
                  Numbers.rough(drawnKwh)));
    }
  }

  private static int sign(Curve curve, double soc) {
    double value = curve.at(soc);

    return Math.abs(value) <= ROUNDING * curve.line.size() ? 0 : (int) Math.signum(value);
  }

  /** The charges between which all curves of two modes are linear and keep their signs. */
  private static double[] corners(Mode one, Mode other) {
    DoubleStream inner =
        Stream.of(one.powerKw(), one.socPerHour(), other.powerKw(), other.socPerHour())
            .flatMapToDouble(
                curve -> DoubleStream.concat(Arrays.stream(curve.knots()), curve.line.zeros()))
            .filter(soc -> soc > 0 && soc < 1);
    return DoubleStream.concat(inner, DoubleStream.of(0, 1)).sorted().toArray();
  }
}

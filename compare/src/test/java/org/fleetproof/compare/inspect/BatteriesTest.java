package org.fleetproof.compare.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Group;
import org.fleetproof.model.scenario.Mode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatteriesTest {
  /** Beside a charger that implies 50 kWh. Both modes taper to nothing at either end. */
  @ParameterizedTest
  @CsvSource({
    "-9, -0.2, ''",
    "22, 0.4, ''",
    "0, -0.1, ''",
    "40, 0.4, 'implies a battery of 100 kWh, but mode charge one of 50 kWh'"
  })
  void modesMustDescribeOneBattery(double kw, double rate, String warning) {
    Group group =
        Group.builder("")
            .fleet(Fleet.of(1, List.of()))
            .addMode(Mode.of("charge", tapered(10), tapered(0.2)))
            .addMode(Mode.of("other", tapered(kw), tapered(rate)))
            .build();

    assertThat(Batteries.warnings(group))
        .hasSize(warning.isEmpty() ? 0 : 1)
        .allMatch(text -> text.contains(warning));
  }

  private static Curve tapered(double value) {
    return Curve.points(new double[][] {{0, 0}, {0.1, value}, {0.9, value}, {1, 0}});
  }
}

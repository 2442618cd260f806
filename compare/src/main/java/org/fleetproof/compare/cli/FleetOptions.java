package org.fleetproof.compare.cli;

import java.util.Objects;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.FleetModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Mixin: which vehicles are drawn. */
final class FleetOptions {
  private static final int MOST_SEEDS = 100_000;

  @Option(
      names = "--vehicles",
      paramLabel = "N",
      description = "The size of the fleet (default: the case's). Site figures scale with it.")
  private @Nullable Integer vehicles;

  @Option(names = "--seed", paramLabel = "S", description = "Draws the fleet (default: 1).")
  private long seed = 1;

  @Option(
      names = "--seeds",
      paramLabel = "K",
      description = "Average over K fleets, from the seed upwards, with 95%% intervals.")
  private int seeds = 1;

  int vehicles(FleetModel model) {
    return Objects.requireNonNullElse(vehicles, model.scenario().vehicles());
  }

  long seed() {
    return seed;
  }

  /** The number of fleets, unless it is out of range. */
  int seeds() {
    if (seeds < 1 || seeds > MOST_SEEDS) {
      throw new InputException(
          "--seeds is " + seeds + ". Give a number from 1 to " + MOST_SEEDS + ".");
    }
    return seeds;
  }
}

package org.fleetproof.compare.comparison;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fleetproof.compare.output.Figure;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.simulation.GroupMisses;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.QuadraticCost;
import org.fleetproof.model.simulation.Outcome;

/**
 * What optimal policies must agree on in simulation, though they need not be the same policy. The
 * cost counts in two parts: tracking costs are strictly convex, so all optima share each part, and
 * the noise of one would drown the other.
 */
public enum AgreementMeasure implements Figure {
  RUNNING_COST(
      "runningCost",
      "running cost",
      outcome -> outcome.costPerVehicle() - outcome.costs().tracking()),
  TRACKING_COST("trackingCost", "tracking cost", outcome -> outcome.costs().tracking()),
  MISSES("missedShare", "missed share", AgreementMeasure::limitedMisses),
  BREACH("worstBreach", "worst breach", Outcome::worstBreach);

  private final String field;
  private final String words;

  @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
  private final ToDoubleFunction<Outcome> value;

  AgreementMeasure(String field, String words, ToDoubleFunction<Outcome> value) {
    this.field = field;
    this.words = words;
    this.value = value;
  }

  /** The measures that the model's costs and limits give a meaning to. */
  public static List<AgreementMeasure> of(FleetModel model) {
    return Stream.of(values()).filter(measure -> measure.appliesTo(model)).toList();
  }

  private boolean appliesTo(FleetModel model) {

    return switch (this) {
      case RUNNING_COST -> true;
      case TRACKING_COST -> model.rows().stream().anyMatch(row -> trackingWeight(row) > 0);
      case MISSES -> model.chain().blocks().stream().anyMatch(Block::limitsMisses);
      case BREACH ->
          IntStream.range(0, model.rows().size())
              .filter(row -> !model.chain().couplings().isSoft(row))
              .filter(row -> kind(model, row) != CouplingRow.Kind.FLOOR)
              .mapToObj(model.chain().couplings()::cost)
              .anyMatch(cost -> Double.isFinite(cost.lower()) || Double.isFinite(cost.upper()));
    };
  }

  /** A miss that is only paid for is part of the running cost, and optima may differ in it. */
  private static double limitedMisses(Outcome outcome) {
    return GroupMisses.of(outcome).stream()
            .filter(group -> group.block().limitsMisses())
            .mapToDouble(GroupMisses::missed)
            .sum()
        / outcome.vehicles();
  }

  static CouplingRow.Kind kind(FleetModel model, int row) {
    return model.chain().couplings().quantity(row).kind();
  }

  static double trackingWeight(CouplingRow row) {
    return row.cost() instanceof QuadraticCost cost ? cost.weight() : 0;
  }

  public double in(Outcome outcome) {
    return value.applyAsDouble(outcome);
  }

  /** Whether it is a share of the fleet, rather than money per vehicle. */
  public boolean isShare() {
    return this == MISSES || this == BREACH;
  }

  @Override
  @JsonValue
  public String field() {
    return field;
  }

  @Override
  public String heading() {
    return words;
  }

  @Override
  public String text(double amount) {
    return isShare() ? String.format(Locale.ROOT, "%.2f%%", 100 * amount) : Text.money(amount);
  }
}

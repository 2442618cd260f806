package org.fleetproof.model.check;

import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.fleetproof.model.discrete.ArcTable;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.program.ConicProgram;
import org.jspecify.annotations.Nullable;

/**
 * What a solver hands in: a claim, and whatever backs it. A solver that reads the matrix gives x
 * and y; one that sweeps a fleet model gives a policy and the coupling rows' multipliers.
 * Immutable: arrays are copied in and out.
 */
public final class Answer implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Multipliers on each cell's share and flow, for the switches whose cost is not per vehicle. */
  public record CostSlopes(ArcTable onShare, ArcTable onFlow) implements Serializable {}

  private final Status status;
  private @Nullable Double objective;
  private double @Nullable [] x;
  private double @Nullable [] y;
  private @Nullable Policy policy;
  private double @Nullable [] multipliers;
  private @Nullable CostSlopes costSlopes;
  private long iterations;
  private @Nullable Double ownSeconds;
  private int threads;
  private String message = "";

  /** It does not come back from a worker, whose answer must not pass for a proof. */
  private transient @Nullable String source;

  private Answer(Status status) {
    this.status = status;
  }

  /** A bare claim. */
  public static Answer of(Status status) {
    return new Answer(status);
  }

  public Answer withStatus(Status changed) {
    Answer copy = new Answer(changed);
    copy.objective = objective;
    copy.x = x;
    copy.y = y;
    copy.policy = policy;
    copy.multipliers = multipliers;
    copy.costSlopes = costSlopes;
    copy.iterations = iterations;
    copy.ownSeconds = ownSeconds;
    copy.threads = threads;
    copy.message = message;
    copy.source = source;
    return copy;
  }

  /** Claims this value of the minimised objective for the point. */
  public Answer withObjective(double value) {
    return with(copy -> copy.objective = value);
  }

  /** Gives a value for each column of the matrix. */
  public Answer withX(double[] values) {
    return with(copy -> copy.x = values.clone());
  }

  /** Gives a multiplier for each row of the matrix, signed as {@link ConicProgram} says. */
  public Answer withY(double[] values) {
    return with(copy -> copy.y = values.clone());
  }

  public Answer withPolicy(Policy value) {
    return with(copy -> copy.policy = value);
  }

  /** Gives a price for each coupling row: positive at an upper limit, negative at a lower one. */
  public Answer withMultipliers(double[] values) {
    return with(copy -> copy.multipliers = values.clone());
  }

  public Answer withCostSlopes(CostSlopes slopes) {
    return with(copy -> copy.costSlopes = slopes);
  }

  public Answer withIterations(long count) {
    return with(copy -> copy.iterations = count);
  }

  /** Gives the time on the solver's own clock, for one that runs in a process of its own. */
  public Answer withOwnSeconds(double seconds) {
    return with(copy -> copy.ownSeconds = seconds);
  }

  /**
   * Gives the most threads that worked on the solve at once, without the JVM's own.
   *
   * @throws IllegalArgumentException if the count is below 1
   */
  public Answer withThreads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("the number of threads is " + count + ". Give 1 or more.");
    }
    return with(copy -> copy.threads = count);
  }

  /** Says why it stopped, failed or declined. */
  public Answer withMessage(String text) {
    return with(copy -> copy.message = text);
  }

  /** The same, with its status for a message if it makes no claim and does not say why. */
  public Answer withReason() {
    boolean claims =
        EnumSet.of(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED).contains(status);
    return claims || !message.isBlank()
        ? this
        : withMessage("it reported the status " + status.label());
  }

  /** Names whose answer this is, for when it serves as evidence. */
  public Answer withSource(String name) {
    return with(copy -> copy.source = name);
  }

  /** Whether it holds a proof's own vectors, rounded. */
  public boolean isFromProof() {
    return Check.PROOF.equals(source);
  }

  String source() {
    return Objects.requireNonNullElse(source, "another answer");
  }

  private Answer with(Consumer<Answer> change) {
    Answer copy = withStatus(status);
    change.accept(copy);
    return copy;
  }

  public Status status() {
    return status;
  }

  public OptionalDouble objective() {
    return objective == null ? OptionalDouble.empty() : OptionalDouble.of(objective);
  }

  public Optional<double[]> x() {
    return Optional.ofNullable(x).map(double[]::clone);
  }

  public Optional<double[]> y() {
    return Optional.ofNullable(y).map(double[]::clone);
  }

  public Optional<Policy> policy() {
    return Optional.ofNullable(policy);
  }

  public Optional<double[]> multipliers() {
    return Optional.ofNullable(multipliers).map(double[]::clone);
  }

  Optional<CostSlopes> costSlopes() {
    return Optional.ofNullable(costSlopes);
  }

  /** Its policy, or the one that its point amounts to, if either fits the model. */
  Optional<Policy> policyOn(FleetModel model) {
    if (x != null) {
      return model
          .programLayout()
          .flatMap(layout -> x().filter(v -> v.length == layout.columns()).map(layout::policy));
    }
    return policy().filter(given -> given.fits(model));
  }

  /** Its multipliers on the coupling rows, if it has finite ones that fit the model. */
  Optional<double[]> multipliersOn(FleetModel model) {
    return multipliers()
        .filter(any -> model.whyNoChain().isEmpty())
        .or(
            () ->
                y().flatMap(
                        v ->
                            model
                                .programLayout()
                                .filter(layout -> v.length == layout.rows())
                                .map(layout -> layout.multipliers(v))))
        .filter(
            v -> v.length == model.rows().size() && Arrays.stream(v).allMatch(Double::isFinite));
  }

  public long iterations() {
    return iterations;
  }

  public OptionalDouble ownSeconds() {
    return ownSeconds == null ? OptionalDouble.empty() : OptionalDouble.of(ownSeconds);
  }

  /** How many threads the solver used; empty if it does not say. */
  public OptionalInt threads() {
    return threads == 0 ? OptionalInt.empty() : OptionalInt.of(threads);
  }

  public String message() {
    return message;
  }
}

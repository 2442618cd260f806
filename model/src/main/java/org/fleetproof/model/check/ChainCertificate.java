package org.fleetproof.model.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;

/** The certificate on a chain: a policy's roll-out, and the best response to multipliers. */
record ChainCertificate(FleetModel model) implements Certificate {
  /** Chances this close to valid are rolled out as they are. */
  private static final double ROUNDING = 1e-14;

  @Override
  public String noun() {
    return "policy";
  }

  @Override
  public Measured measure(Answer answer, double tolerance) {
    Optional<String> malformed = RawPoint.whyMalformed(model, answer);
    if (malformed.isPresent()) {
      return Measured.malformed(malformed.get());
    }
    Policy policy = answer.policyOn(model).orElseThrow();
    RawPoint raw =
        answer
            .x()
            .map(x -> RawPoint.ofColumns(model, x, tolerance))
            .orElseGet(() -> RawPoint.ofPolicy(model, policy, tolerance));
    if (Double.isNaN(raw.residual())) {
      return Measured.unusable(raw.findings().get(0));
    }
    Rollout rollout =
        Rollout.of(model, raw.residual() > ROUNDING ? policy.normalised(model) : policy);
    if (!Double.isFinite(rollout.objective())) {
      return Measured.malformed("its policy has no finite cost");
    }
    List<Finding> faults = new ArrayList<>();
    worstBreach(rollout, tolerance).ifPresent(faults::add);
    faults.addAll(raw.findings());
    return new Measured(
        rollout.objective(),
        0,
        rollout.violation(),
        raw.residual(),
        faults,
        source -> saved(rollout, multipliers(source)));
  }

  private Optional<Finding> worstBreach(Rollout rollout, double tolerance) {
    return IntStream.range(0, model.rows().size())
        .filter(row -> rollout.violation(row) > tolerance)
        .boxed()
        .max(Comparator.comparingDouble(rollout::violation))
        .map(
            row ->
                new Finding(
                    Finding.Kind.VIOLATION,
                    LimitWording.breach(model, row, rollout.rowValue(row))));
  }

  private static double saved(Rollout rollout, double[] multipliers) {
    double saved = 0;
    for (int row = 0; row < multipliers.length; row++) {
      saved += Math.abs(multipliers[row]) * rollout.violation(row);
    }
    return saved;
  }

  @Override
  public boolean hasPrices(Answer answer) {
    return answer.multipliersOn(model).isPresent();
  }

  private double[] multipliers(Answer answer) {
    return answer.multipliersOn(model).orElseGet(() -> new double[model.rows().size()]);
  }

  @Override
  public double bound(Answer answer) {
    return BestResponse.lowerBound(
        Minorant.of(model, answer), multipliers(answer), BestResponse.Observer.NONE);
  }

  @Override
  public boolean boundsCost() {
    return true;
  }

  @Override
  public Optional<String> conflict(Answer answer) {
    return Conflict.provenBy(model, answer).map(Conflict::describe);
  }

  @Override
  public Answer onMatrix(Answer answer) {
    return MatrixPoint.of(model, answer);
  }
}

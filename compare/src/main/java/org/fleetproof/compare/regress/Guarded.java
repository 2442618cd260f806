package org.fleetproof.compare.regress;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.databind.EnumNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.EnumNaming;
import java.util.List;
import java.util.stream.Collectors;
import org.fleetproof.internal.text.Numbers;

/**
 * How one run fared.
 *
 * @param differences empty unless it failed
 * @param remark what else is worth saying; may be empty
 * @param notTested the simulated figures whose allowance is too wide to mean anything
 */
@JsonPropertyOrder({"problem", "solver", "tolerance", "state", "message"})
public record Guarded(
    String problem,
    String solver,
    double tolerance,
    TestState state,
    List<Difference> differences,
    @JsonIgnore String remark,
    List<String> notTested,
    @JsonIgnore double seconds) {

  /** The outcomes of a test. */
  @EnumNaming(SnakeCaseStrategy.class)
  public enum TestState {
    PASSED,
    FAILED,
    SKIPPED;

    long countIn(List<Guarded> runs) {
      return runs.stream().filter(run -> run.state == this).count();
    }
  }

  static Guarded of(
      Expectation.Id id, List<Difference> differences, String remark, double seconds) {
    boolean passed = differences.isEmpty();
    return new Guarded(
        id.problem(),
        id.solver(),
        id.tolerance(),
        passed ? TestState.PASSED : TestState.FAILED,
        differences,
        passed ? remark : "",
        List.of(),
        seconds);
  }

  static Guarded skipped(Expectation.Id id, String reason, double seconds) {
    return new Guarded(
        id.problem(),
        id.solver(),
        id.tolerance(),
        TestState.SKIPPED,
        List.of(),
        reason,
        List.of(),
        seconds);
  }

  Guarded withNotTested(List<String> figures) {
    return new Guarded(problem, solver, tolerance, state, differences, remark, figures, seconds);
  }

  /** Names the case and the solver, and says what differs. */
  @JsonProperty
  public String message() {
    String said =
        differences.isEmpty()
            ? remark
            : differences.stream().map(Difference::detail).collect(Collectors.joining("; "));
    return problem
        + ", "
        + solver
        + ", "
        + Numbers.plain(tolerance)
        + (said.isEmpty() ? "" : ": " + said);
  }
}

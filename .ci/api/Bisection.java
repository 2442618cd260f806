import java.util.Arrays;
import java.util.Optional;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.Arc;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.discrete.Transport;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.scenario.Timing;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.Solver;

/**
 * A plug-in that reads a fleet model's blocks through the API of 0.1.0 alone. It bisects the price
 * of the floor, and finds the best response to each price by dynamic programming.
 */
public final class Bisection implements Solver {
  private static final double HIGHEST_PRICE = 1000;
  private static final int HALVINGS = 60;

  @Override
  public String name() {
    return "bisection";
  }

  @Override
  public boolean readsMatrix() {
    return false;
  }

  @Override
  public Optional<String> whyUnsupported(Problem problem) {
    return problem instanceof FleetModel model
            && model.timing() == Timing.APPLIED
            && model.rows().size() == 1
            && model.rows().get(0).kind() == CouplingRow.Kind.FLOOR
            && model.arcs().stream().map(Arc::from).distinct().count() == model.arcs().size()
        ? Optional.empty()
        : Optional.of("it needs applied timing, only a floor, and one switch out of each mode");
  }

  @Override
  public Answer solve(Problem problem, SolveContext context) {
    FleetModel model = (FleetModel) problem;
    double[][][] chances = new double[model.steps()][model.arcs().size()][model.cells()];
    double low = 0;
    double high = HIGHEST_PRICE;
    for (int done = 0; done < HALVINGS; done++) {
      double price = (low + high) / 2;
      if (respond(model, price, chances) > model.rows().get(0).cost().upper()) {
        low = price;
      } else {
        high = price;
      }
    }
    respond(model, high, chances);
    // It claims without asking the checker, so that a misread model shows as a refuted answer.
    return Answer.of(Status.OPTIMAL)
        .withPolicy(Policy.of(model, (step, arc, cell) -> chances[step][arc][cell]))
        .withMultipliers(new double[] {high});
  }

  /** Fills in the best chances at this price, and returns the share that then misses the floor. */
  private static double respond(FleetModel model, double price, double[][][] chances) {
    int cells = model.cells();
    double[] missed = new double[model.states()];
    Arrays.setAll(missed, model.rows().get(0).weights()::at);
    double[] value = Arrays.stream(missed).map(weight -> price * weight).toArray();
    for (int step = model.steps() - 1; step >= 0; step--) {
      double perKw = model.pricePerKwh(step) * model.grid().stepHours();
      double[] valueAfter = beforeTransport(model, value);
      double[] missedAfter = beforeTransport(model, missed);
      Arrays.setAll(valueAfter, state -> valueAfter[state] + perKw * model.powerKw().at(state));
      value = valueAfter.clone();
      missed = missedAfter.clone();
      for (int index = 0; index < model.arcs().size(); index++) {
        Arc arc = model.arcs().get(index);
        for (int cell = 0; cell < cells; cell++) {
          int from = arc.from() * cells + cell;
          int to = arc.to() * cells + cell;
          double gain = valueAfter[from] - valueAfter[to] - arc.cost();
          double chance = gain <= 0 ? 0 : Math.min(1, gain / (2 * arc.rush()));
          chances[step][index][cell] = chance;
          value[from] += chance * (arc.rush() * chance - gain);
          missed[from] += chance * (missedAfter[to] - missedAfter[from]);
        }
      }
    }
    double[] initial = model.initialShares();
    double share = 0;
    for (int state = 0; state < initial.length; state++) {
      share += initial[state] * missed[state];
    }
    return share;
  }

  /** The expectation, from each state, of a function of the state after a step's transport. */
  private static double[] beforeTransport(FleetModel model, double[] after) {
    int cells = model.cells();
    double[] before = after.clone();
    for (int mode = 0; mode < model.modes(); mode++) {
      Transport transport = model.transport(mode);
      for (int substep = 0; substep < transport.substeps(); substep++) {
        double[] next = Arrays.copyOfRange(before, mode * cells, (mode + 1) * cells);
        for (int cell = 0; cell < cells; cell++) {
          before[mode * cells + cell] =
              transport.stay(cell) * next[cell]
                  + transport.up(cell) * next[Math.min(cell + 1, cells - 1)]
                  + transport.down(cell) * next[Math.max(cell - 1, 0)];
        }
      }
    }
    return before;
  }
}

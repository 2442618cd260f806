package org.fleetproof.model.discrete;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fleetproof.model.InputException;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.program.ProblemClass;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Timing;
import org.jspecify.annotations.Nullable;

/**
 * The discrete problem that every solver solves and the checker judges. Immutable and safe to share
 * between threads. It assembles its matrix when first asked.
 */
public final class FleetModel implements Problem {
  private final Scenario scenario;
  private final Grid grid;
  private final Chain chain;
  private final @Nullable SessionLayout sessions;
  private final boolean hasCosts;
  private final boolean exactPowers;

  private final Set<Feature> features;
  private @Nullable MatrixLayout layout;
  private @Nullable ConicProgram program;
  private volatile double moneyScale;

  private FleetModel(
      Scenario scenario,
      Grid grid,
      Chain chain,
      @Nullable SessionLayout sessions,
      boolean hasCosts,
      boolean exactPowers) {
    this.exactPowers = exactPowers;
    this.scenario = scenario;
    this.grid = grid;
    this.chain = chain;
    this.sessions = sessions;
    this.hasCosts = hasCosts;
    features = Feature.of(scenario, hasCosts);
  }

  /** The scenario on its own grid. */
  public static FleetModel of(Scenario scenario) {
    return of(scenario, 1);
  }

  /**
   * The scenario with both its steps and its cells multiplied by {@code refine}.
   *
   * @throws InputException if the grid is too large, or limits contradict each other outright
   */
  public static FleetModel of(Scenario scenario, int refine) {
    if (refine < 1) {
      throw new InputException("refine is " + refine + ". Give a whole number from 1.");
    }
    ModelLimits.checkGrid(scenario, caseSteps(scenario), refine);
    int steps = (int) (caseSteps(scenario) * refine);
    SessionLayout sessions = null;
    if (scenario.sessions().isPresent()) {
      sessions = new SessionLayout(scenario.sessions().get(), scenario.horizonHours(), steps);
      ModelLimits.checkSessions(sessions.sizes());
    }
    List<Population> populations =
        sessions == null
            ? Population.ofGroups(scenario, steps / refine, refine, scenario.vehicles())
            : sessions.populations();
    int cells = populations.stream().mapToInt(p -> p.grid().cells()).max().orElseThrow();
    Grid grid = new Grid(scenario.horizonHours(), steps, cells);
    Chain chain = ChainCompiler.compile(scenario, grid, populations, false);
    return new FleetModel(scenario, grid, chain, sessions, true, false);
  }

  private static double caseSteps(Scenario scenario) {
    return Math.rint(scenario.horizonHours() * 3600 / scenario.stepSeconds());
  }

  /**
   * The model that so many real vehicles are held to. Each group has a whole number of them, of
   * which its shares then are shares, and the site keeps its limits at every instant. Where powers
   * are constant, that is mostly this very model.
   *
   * @throws InputException if there are fewer vehicles than groups
   */
  public FleetModel forFleet(int vehicles) {
    if (sessions != null || !hasCosts) {
      return this;
    }
    List<Population> whole = Population.ofGroups(scenario, steps() / refine(), refine(), vehicles);
    boolean same =
        chain.blocks().stream().allMatch(block -> block.share() == whole.get(block.index()).share())
            && (exactPowers || !SiteRows.hidesLimits(scenario.site(), chain.blocks()));
    if (same) {
      return this;
    }
    Chain sized = ChainCompiler.compile(scenario, grid, whole, true);
    return new FleetModel(scenario, grid, sized, null, true, true);
  }

  /** The factor by which its grid is finer than its scenario's. */
  public int refine() {
    return steps() / (int) caseSteps(scenario);
  }

  /** Where each of the scenario's sessions stands in the chain, if it has sessions. */
  public Optional<SessionLayout> sessions() {
    return Optional.ofNullable(sessions);
  }

  /**
   * The question whether the limits can be met at all: this model with the same rows in the same
   * order, every cost 0, and each given limit loosened by so many shares (+∞ removes it).
   */
  public FleetModel feasibility(Map<Limit, Double> slack) {
    return new FleetModel(scenario, grid, chain.feasibility(slack), sessions, false, exactPowers);
  }

  /** Whether this is its scenario's own model, and no {@link #feasibility} question. */
  public boolean hasCosts() {
    return hasCosts;
  }

  /** The model stage by stage, for whatever does not read its matrix. */
  public Chain chain() {
    return chain;
  }

  /**
   * The case's own scale of money: about what it costs, by the gentlest of its costs, to misplace
   * one vehicle in a thousand. An objective nearer to 0 than this is judged relative to it.
   */
  public double moneyScale() {
    if (moneyScale == 0) {
      moneyScale = MoneyScale.of(chain);
    }
    return moneyScale;
  }

  /** The size of what one step can gain or cost a vehicle, in money. */
  public double costScale() {
    return CostScale.of(this);
  }

  @Override
  public double moneyUnit() {
    return Math.pow(1000, Math.rint(Math.log10(costScale()) / 3));
  }

  /** What a solver must know of in order to read this model rightly. */
  public Set<Feature> features() {
    return features;
  }

  @Override
  public String name() {
    return scenario.name();
  }

  @Override
  public ProblemClass problemClass() {
    if (rows().stream().anyMatch(row -> row.cost() instanceof CustomRowCost)
        || !chain.allCosts(cost -> cost instanceof ArcCost.Quadratic)) {
      return ProblemClass.CONVEX;
    }
    if (!chain.allCosts(cost -> cost.square() == 0)) {
      return ProblemClass.SOCP;
    }
    return rows().stream().anyMatch(MatrixLayout::isTracked) ? ProblemClass.QP : ProblemClass.LP;
  }

  @Override
  public long unknowns() {
    return layout().columns();
  }

  @Override
  public synchronized ConicProgram program() {
    if (problemClass() == ProblemClass.CONVEX) {
      throw new InputException(name() + " has a cost of its own, which no matrix can express.");
    }
    if (program == null) {
      ModelLimits.checkMatrix(chain, layout());
      program = MatrixAssembly.assemble(this, layout());
    }
    return program;
  }

  /** The map between the matrix's columns and rows and the model. Does not build the matrix. */
  public synchronized MatrixLayout layout() {
    if (layout == null) {
      layout = new MatrixLayout(this);
    }
    return layout;
  }

  public Scenario scenario() {
    return scenario;
  }

  public Grid grid() {
    return grid;
  }

  public int steps() {
    return grid.steps();
  }

  /** The number of cells; with groups or sessions, the most that any of them has. */
  public int cells() {
    return grid.cells();
  }

  /** The number of {@link Scenario#modes()}. */
  public int modes() {
    return scenario.modes().size();
  }

  public Timing timing() {
    return scenario.timing();
  }

  /**
   * The unit of power rows: the largest absolute power of any state, or 1 if all are 0. Where
   * vehicles differ, it is the mean of that over the fleet in the step with most, with 0 for those
   * who are away.
   */
  public double largestPowerKw() {
    return chain.powerUnitKw();
  }

  /** The mean price over a step; 0 if the scenario has none. */
  public double pricePerKwh(int step) {
    return scenario
        .pricePerKwh()
        .filter(price -> hasCosts)
        .map(price -> grid.mean(price, step))
        .orElse(0.0);
  }

  /** The coupling rows, in the order of their steps. Multipliers come in this order. */
  public List<CouplingRow> rows() {
    return chain.couplings().rows();
  }
}

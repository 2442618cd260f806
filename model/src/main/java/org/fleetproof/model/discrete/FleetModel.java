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
import org.fleetproof.model.sessions.Corrections;
import org.fleetproof.model.sessions.SessionModel;
import org.jspecify.annotations.Nullable;

/**
 * The discrete problem that every solver solves and the checker judges. Immutable and safe to share
 * between threads. It assembles its matrix when first asked.
 */
public final class FleetModel implements Problem {
  /** At the paper's prices a session costs about 1, of which its scale of money is a thousandth. */
  private static final double SESSION_SCALES_PER_UNIT = 1000;

  private final Scenario scenario;
  private final Grid grid;
  private final @Nullable SessionModel sessions;
  private final boolean hasCosts;
  private final boolean exactPowers;

  private final Set<Feature> features;

  /** Sessions get their chain only if a solver asks for it. */
  private volatile @Nullable Chain chain;

  private @Nullable SessionLayout sessionLayout;
  private @Nullable MatrixLayout layout;
  private @Nullable ConicProgram program;
  private volatile double moneyScale;

  private FleetModel(
      Scenario scenario,
      Grid grid,
      @Nullable Chain chain,
      @Nullable SessionModel sessions,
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
    if (scenario.sessions().isPresent()) {
      SessionModel sessions = new SessionModel(scenario, scenario.sessions().get(), steps, refine);
      ModelLimits.checkEnergies(sessions);
      Grid grid = new Grid(scenario.horizonHours(), steps, SessionLayout.mostCells(sessions));
      return new FleetModel(scenario, grid, null, sessions, true, false);
    }
    List<Population> populations =
        Population.ofGroups(scenario, steps / refine, refine, scenario.vehicles());
    int cells = populations.stream().mapToInt(p -> p.grid().cells()).max().orElseThrow();
    Grid grid = new Grid(scenario.horizonHours(), steps, cells);
    Chain chain = ChainCompiler.compile(scenario, grid, populations, false);
    return new FleetModel(scenario, grid, chain, null, true, false);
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
        chain().blocks().stream()
                .allMatch(block -> block.share() == whole.get(block.index()).share())
            && (exactPowers || !SiteRows.hidesLimits(scenario.site(), chain().blocks()));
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

  /** The model of its sessions, if it has sessions. Its matrix is then theirs. */
  public Optional<SessionModel> sessions() {
    return Optional.ofNullable(sessions);
  }

  /** Where each of the scenario's sessions stands in the chain, if it has sessions. */
  public synchronized Optional<SessionLayout> sessionLayout() {
    if (sessions != null && sessionLayout == null) {
      sessionLayout = new SessionLayout(sessions);
    }
    return Optional.ofNullable(sessionLayout);
  }

  @Override
  public Optional<String> relaxation() {
    return sessions().flatMap(SessionModel::relaxation);
  }

  @Override
  public Optional<String> correction() {
    return sessions()
        .flatMap(Corrections::of)
        .map(
            changes ->
                "The model of this case has been corrected since release 0.1.0: " + changes + ".");
  }

  /** Why it has no {@link #chain()}: its sessions come or go within steps, or are too diverse. */
  public Optional<String> whyNoChain() {
    return sessionLayout().flatMap(SessionLayout::whyNoChain);
  }

  /**
   * The question whether the limits can be met at all: this model with the same rows in the same
   * order, every cost 0, and each given limit loosened by so many shares (+∞ removes it).
   */
  public FleetModel feasibility(Map<Limit, Double> slack) {
    return new FleetModel(scenario, grid, chain().feasibility(slack), null, false, exactPowers);
  }

  /** Whether this is its scenario's own model, and no {@link #feasibility} question. */
  public boolean hasCosts() {
    return hasCosts;
  }

  /**
   * The model stage by stage, for whatever does not read its matrix.
   *
   * @throws InputException if there is a reason {@link #whyNoChain()}
   */
  public Chain chain() {
    Chain compiled = chain;
    return compiled == null ? compileSessions() : compiled;
  }

  private synchronized Chain compileSessions() {
    if (chain == null) {
      Optional<String> reason = whyNoChain();
      if (reason.isPresent()) {
        throw new InputException(name() + ": " + reason.get() + ".");
      }
      List<Population> populations = sessionLayout().orElseThrow().populations();
      chain = ChainCompiler.compile(scenario, grid, populations, false);
    }
    return chain;
  }

  /**
   * The case's own scale of money: about what it costs, by the gentlest of its costs, to misplace
   * one vehicle in a thousand. An objective nearer to 0 than this is judged relative to it.
   */
  public double moneyScale() {
    if (moneyScale == 0) {
      moneyScale =
          sessions == null ? MoneyScale.of(chain()) : sessions.moneyScale() / sessions.divisor();
    }
    return moneyScale;
  }

  /** The size of what one step can gain or cost a vehicle, in money. */
  public double costScale() {
    return CostScale.of(this);
  }

  @Override
  public double moneyUnit() {
    double scale = sessions == null ? costScale() : SESSION_SCALES_PER_UNIT * moneyScale();
    return Math.pow(1000, Math.rint(Math.log10(scale) / 3));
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
    if (sessions != null) {
      boolean own = !scenario.customCosts().isEmpty();
      return own ? ProblemClass.CONVEX : sessions.tracks() ? ProblemClass.QP : ProblemClass.LP;
    }
    if (rows().stream().anyMatch(row -> row.cost() instanceof CustomRowCost)
        || !chain().allCosts(cost -> cost instanceof ArcCost.Quadratic)) {
      return ProblemClass.CONVEX;
    }
    if (!chain().allCosts(cost -> cost.square() == 0)) {
      return ProblemClass.SOCP;
    }
    return rows().stream().anyMatch(MatrixLayout::isTracked) ? ProblemClass.QP : ProblemClass.LP;
  }

  @Override
  public long unknowns() {
    return sessions == null ? layout().columns() : sessions.matrix().columns();
  }

  /** The block of each of the scenario's {@link Scenario#groups() groups}. */
  public List<Block> groupBlocks() {
    return scenario.groups().isEmpty() ? List.of() : chain().blocks();
  }

  /**
   * The {@link #layout()}, if {@link #program()} states the chain, so that its points are policies.
   */
  public Optional<MatrixLayout> programLayout() {
    return sessions == null ? Optional.of(layout()) : Optional.empty();
  }

  /** The number of rows that tie its vehicles together. */
  public int couplingRows() {
    return sessions == null ? rows().size() : matrixRows() - sessions.demands().count();
  }

  /** The number of rows of {@link #program()}. Known without building the matrix. */
  public int matrixRows() {
    return sessions == null ? layout().rows() : sessions.matrix().rows();
  }

  @Override
  public synchronized ConicProgram program() {
    if (problemClass() == ProblemClass.CONVEX) {
      throw new InputException(name() + " has a cost of its own, which no matrix can express.");
    }
    if (program == null && sessions != null) {
      ModelLimits.checkMatrix(sessions.matrix().entries(), this);
      program = sessions.matrix().assemble();
    } else if (program == null) {
      ModelLimits.checkMatrix(ModelLimits.entries(chain(), layout()), this);
      program = MatrixAssembly.assemble(this, layout());
    }
    return program;
  }

  /** The map between the chain and its matrix, which it does not build. Sessions have another. */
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
    return chain().powerUnitKw();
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
    return chain().couplings().rows();
  }
}

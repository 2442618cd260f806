package org.fleetproof.model.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.discrete.SessionLayout;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.sessions.Demands;
import org.fleetproof.model.sessions.Demands.Demand;
import org.fleetproof.model.sessions.Intervals;
import org.fleetproof.model.sessions.Metering;
import org.fleetproof.model.sessions.SessionBound;
import org.fleetproof.model.sessions.SessionModel;
import org.fleetproof.model.sessions.SitePrices;

/**
 * The certificate on sessions: the metering of their energies, and the bound from prices. A policy
 * stands for each session's expected energies.
 */
public record SessionCertificate(FleetModel model, SessionModel sessions) implements Certificate {
  /**
   * Energies that the chargers can deliver and the sessions can take, and how far off they were.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Drawn(double[] kwh, double residual, List<Finding> faults) {}

  /** That of a problem of sessions. One with a cost of a user's own is judged on its chain. */
  public static Optional<SessionCertificate> of(Problem problem) {
    return problem instanceof FleetModel model && model.scenario().customCosts().isEmpty()
        ? model.sessions().map(sessions -> new SessionCertificate(model, sessions))
        : Optional.empty();
  }

  @Override
  public String noun() {
    return "schedule";
  }

  /** The energies of an answer's point, within the ratings and the needs, if it has a point. */
  public Optional<double[]> energiesKwh(Answer answer) {
    return RawPoint.whyMalformed(model, answer).isPresent()
        ? Optional.empty()
        : Optional.of(drawn(answer, 1)).filter(d -> !Double.isNaN(d.residual)).map(Drawn::kwh);
  }

  /** An answer's prices, if it has finite ones that fit the model. */
  public Optional<SitePrices> prices(Answer answer) {
    Optional<double[]> y = answer.y();
    if (y.isPresent()) {
      return y.filter(
              v -> v.length == model.matrixRows() && Arrays.stream(v).allMatch(Double::isFinite))
          .map(sessions.matrix()::prices);
    }
    return answer.multipliersOn(model).map(given -> layout().prices(model.chain(), given));
  }

  private SessionLayout layout() {
    return model.sessionLayout().orElseThrow();
  }

  @Override
  public Measured measure(Answer answer, double tolerance) {
    Optional<String> malformed = RawPoint.whyMalformed(model, answer);
    if (malformed.isPresent()) {
      return Measured.malformed(malformed.get());
    }
    Drawn drawn = drawn(answer, tolerance);
    if (Double.isNaN(drawn.residual)) {
      return Measured.unusable(drawn.faults.get(0));
    }
    Metering metering = Metering.of(sessions, drawn.kwh);
    int worst = metering.worstStep();
    double excessKw = Math.max(metering.overKw(worst), metering.underKw(worst));
    List<Finding> faults = new ArrayList<>(drawn.faults);
    if (excessKw > tolerance * sessions.unitKw()) {
      String side =
          metering.overKw(worst) == excessKw ? " kW over maxKw at " : " kW under minKw at ";
      String breach =
          "the site is " + Numbers.rough(excessKw) + side + LimitWording.clock(model, worst);
      faults.add(0, new Finding(Finding.Kind.VIOLATION, breach));
    }
    return new Measured(
        metering.bill() / sessions.divisor(),
        metering.derivedPenalty() / sessions.divisor(),
        excessKw / sessions.unitKw(),
        drawn.residual,
        faults,
        source -> prices(source).map(prices -> saved(metering, prices)).orElse(0.0));
  }

  private Drawn drawn(Answer answer, double tolerance) {
    Optional<double[]> x = answer.x();
    if (x.isPresent()) {
      return withinChargers(x.get(), tolerance);
    }
    Policy policy = answer.policy().orElseThrow();
    RawPoint raw = RawPoint.ofPolicy(model, policy, tolerance);
    double[] kwh = layout().energiesKwh(model.chain(), policy.normalised(model));
    return new Drawn(kwh, raw.residual(), raw.findings());
  }

  /** Cuts x down in place. A fault is measured as a share of what the session could draw. */
  private Drawn withinChargers(double[] x, double tolerance) {
    Demands demands = sessions.demands();
    Intervals intervals = sessions.intervals();
    double worst = 0;
    String fault = "";
    for (int index = 0; index < demands.count(); index++) {
      Demand demand = demands.get(index);
      int first = demands.column(index);
      int column = first;
      double total = 0;
      for (int interval = demand.first(); interval < demand.end(); interval++, column++) {
        double most = demand.kw() * intervals.hours(interval);
        double kept = Math.max(0, Math.min(most, x[column]));
        if (Math.abs(x[column] - kept) > worst * most) {
          worst = Math.abs(x[column] - kept) / most;
          fault = worst > tolerance ? beyondCharger(index, interval, x[column]) : "";
        }
        x[column] = kept;
        total += kept;
      }
      double most = demand.kw() * (intervals.hour(demand.end()) - intervals.hour(demand.first()));
      if (total - demand.kwh() > worst * most) {
        worst = (total - demand.kwh()) / most;
        fault =
            name(index) + " gets " + Numbers.rough(total - demand.kwh()) + " kWh beyond its need";
      }
      for (int at = first; total > demand.kwh() && at < column; at++) {
        x[at] *= demand.kwh() / total;
      }
    }
    return new Drawn(
        x,
        worst,
        worst > tolerance ? List.of(new Finding(Finding.Kind.RESIDUAL, fault)) : List.of());
  }

  private String beyondCharger(int index, int interval, double kwh) {
    return "%s draws %s kW at %s, but its charger gives from 0 to %s"
        .formatted(
            name(index),
            Numbers.significant(kwh / sessions.intervals().hours(interval), 7),
            LimitWording.clock(model.scenario(), sessions.intervals().hour(interval)),
            Numbers.plain(sessions.demands().get(index).kw()));
  }

  private String name(int demand) {
    return sessions.demands().arePooled()
        ? "pool " + (demand + 1)
        : "session " + sessions.log().id(demand);
  }

  private double saved(Metering metering, SitePrices prices) {
    Intervals intervals = sessions.intervals();
    double saved = 0;
    for (int interval = 0; interval < intervals.count(); interval++) {
      int step = intervals.step(interval);
      double price = prices.limit[interval] * intervals.hours(interval);
      saved += price > 0 ? price * metering.overKw(step) : -price * metering.underKw(step);
    }
    return saved / sessions.divisor();
  }

  @Override
  public boolean hasPrices(Answer answer) {
    return prices(answer).isPresent();
  }

  @Override
  public double bound(Answer answer) {
    SitePrices prices = prices(answer).orElseGet(() -> new SitePrices(sessions));
    return new SessionBound(sessions, prices).value() / sessions.divisor();
  }

  @Override
  public boolean boundsCost() {
    return !sessions.servesFirst();
  }

  @Override
  public Optional<String> conflict(Answer answer) {
    return prices(answer)
        .map(ray -> new SessionBound(SessionBound.limitsOf(sessions), ray))
        .filter(proof -> proof.value() > 0)
        .map(this::describe);
  }

  private String describe(SessionBound proof) {
    Intervals intervals = sessions.intervals();
    for (int step = 0; step < model.steps(); step++) {
      if (sessions.site().mostKw(step) < 0) {
        return "the site's maxKw cannot be met: the base load alone is %s kW over it at %s"
            .formatted(
                Numbers.rough(-sessions.site().mostKw(step)), LimitWording.clock(model, step));
      }
    }
    double[] ray = proof.prices().limit;
    int[] lacking = IntStream.range(0, ray.length).filter(interval -> ray[interval] < 0).toArray();
    return "the site's minKw cannot be met: the sessions cannot draw that much throughout, from %s to %s"
        .formatted(
            LimitWording.clock(model.scenario(), intervals.hour(lacking[0])),
            LimitWording.clock(model.scenario(), intervals.hour(lacking[lacking.length - 1] + 1)));
  }

  @Override
  public Answer onMatrix(Answer answer) {
    Answer full = answer;
    if (answer.x().isEmpty()) {
      for (double[] kwh : energiesKwh(answer).stream().toList()) {
        full = full.withX(sessions.matrix().point(kwh, Metering.of(sessions, kwh)));
      }
    }
    Optional<SitePrices> prices = answer.y().isEmpty() ? prices(answer) : Optional.empty();
    if (prices.isEmpty()) {
      return full;
    }
    SessionModel priced =
        answer.status() == Status.INFEASIBLE ? SessionBound.limitsOf(sessions) : sessions;
    return full.withY(
        sessions.matrix().multipliers(new SessionBound(priced, prices.get()).prices()));
  }
}

package org.fleetproof.compare.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.chart.Chart.Axis;
import org.fleetproof.compare.chart.Chart.Mark;
import org.fleetproof.compare.chart.LineStyle;
import org.fleetproof.compare.simulation.Dispatched;
import org.fleetproof.compare.simulation.SitePeak;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Site;
import org.fleetproof.model.simulation.Outcome;

/** The site over time: its power, the price, and who is there. */
final class SiteCharts {
  private final Outcome outcome;
  private final Scenario scenario;
  private final TimeAxis time;

  SiteCharts(Outcome outcome) {
    this.outcome = outcome;
    scenario = outcome.schedule().model().scenario();
    time = TimeAxis.of(outcome.schedule().model());
  }

  /** The power is drawn beside that of charging on arrival, if that is given. */
  List<Chart> all(Optional<Outcome> onArrival) {
    return List.of(power(onArrival), presence(), price());
  }

  private Chart power(Optional<Outcome> onArrival) {
    TimeAxis wide = time.widened();
    Chart chart = wide.chartOfPeaks("Site power", Axis.withZero("power (kW)"));
    Site site = scenario.site();
    addTerm(chart, wide, "base load", LineStyle.UNCONTROLLED, site.baseLoadKw());
    addTerm(chart, wide, "limit (maxKw)", LineStyle.INK.dashed(), site.maxKw());
    addTerm(chart, wide, "limit (minKw)", LineStyle.INK.dotted(), site.minKw());
    addTerm(chart, wide, "target", LineStyle.TARGET, site.targetKw());
    if (!chart.isEmpty()) {
      wide.noteTiming(chart);
    }
    if (outcome.hasPolicy()) {
      chart.add(
          "continuum", Mark.UNDERLAY, LineStyle.CONTINUUM, wide.peaks(outcome::continuumPowerKw));
    }
    onArrival.ifPresent(
        other ->
            chart.add(
                "charging on arrival",
                Mark.STEPS,
                LineStyle.YARDSTICK,
                wide.peaks(other::sitePowerKw)));
    if (IntStream.range(0, wide.length())
        .anyMatch(
            step -> BillSection.saved(outcome.sitePowerKw(step), outcome.highestKw(step)) > 0)) {
      chart.add(
          "highest within the step",
          Mark.UNDERLAY,
          LineStyle.CONTINUUM,
          wide.peaks(outcome::highestKw));
    }
    chart.add(
        FleetCharts.name(outcome), Mark.STEPS, LineStyle.FLEET, wide.peaks(outcome::sitePowerKw));
    SitePeak peak = SitePeak.of(outcome);
    double[] point = {wide.hour(peak.step()), peak.kw()};
    return chart
        .add("peak, " + peak.power(), Mark.POINTS, LineStyle.of(1), List.of(point))
        .caption(peak.sentence());
  }

  private Chart presence() {
    Chart chart =
        time.chartOfPeaks("Vehicles present and charging", Axis.withZero("vehicles (count)"));
    chart.add("present", Mark.HISTOGRAM, LineStyle.CONTINUUM, time.peaks(outcome::present));
    chart.add("charging", Mark.HISTOGRAM, LineStyle.FLEET, time.peaks(outcome::charging));
    return chart;
  }

  Chart price() {
    Chart chart = time.chart("Price", Axis.withZero("price (money per kWh)"));
    time.addSeries(chart, "price", LineStyle.INK, scenario.pricePerKwh());
    time.addSeries(chart, "export price", LineStyle.TARGET, scenario.site().exportPricePerKwh());
    return time.noteTiming(chart);
  }

  /** The site's power under each of these dispatches. */
  Chart dispatches(List<Dispatched> all) {
    TimeAxis wide = time.widened();
    Chart chart = wide.chartOfPeaks("Site power under each dispatch", Axis.withZero("power (kW)"));
    for (int index = 0; index < all.size(); index++) {
      Dispatched one = all.get(index);
      chart.add(
          one.dispatch(), Mark.STEPS, LineStyle.of(index), wide.peaks(one.sitePowerKw()::get));
    }
    addTerm(chart, wide, "limit (maxKw)", LineStyle.INK.dashed(), scenario.site().maxKw());
    return chart;
  }

  private void addTerm(
      Chart chart, TimeAxis axis, String name, LineStyle style, Optional<Series> term) {
    term.ifPresent(
        kw ->
            chart.add(
                name, Mark.STEPS, style, axis.peaks(step -> SitePeak.seriesKw(outcome, kw, step))));
  }
}

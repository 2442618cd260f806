package org.fleetproof.compare.report;

import java.util.List;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.chart.Chart.Axis;
import org.fleetproof.compare.chart.Chart.Mark;
import org.fleetproof.compare.chart.LineStyle;
import org.fleetproof.compare.document.Part.Charts;
import org.fleetproof.compare.document.Part.Paragraph;
import org.fleetproof.compare.document.Section;
import org.fleetproof.model.check.SessionCertificate;
import org.fleetproof.model.sessions.Intervals;
import org.fleetproof.model.sessions.Metering;
import org.fleetproof.model.sessions.SitePrices;
import org.fleetproof.model.sessions.SiteSteps;
import org.fleetproof.solvers.Run;

/** A solver's answer to sessions: the site's power, and the prices that prove it. */
final class OptimumCharts {
  private OptimumCharts() {}

  static Section of(SessionCertificate certificate, Run run) {
    TimeAxis time = TimeAxis.of(certificate.model());
    SiteSteps site = certificate.sessions().site();
    Chart power = time.chartOfPeaks("Site power", Axis.withZero("power (kW)"));
    for (double[] kwh : certificate.energiesKwh(run.answer()).stream().toList()) {
      Metering meter = Metering.of(certificate.sessions(), kwh);
      time.addSeries(
          power,
          "limit (maxKw)",
          LineStyle.INK.dashed(),
          certificate.model().scenario().site().maxKw());
      power.add(
          "site",
          Mark.STEPS,
          LineStyle.FLEET,
          time.peaks(step -> site.baseKw(step) + meter.meanKw(step)));
    }
    Chart price = time.chart("Shadow prices", Axis.withZero("price (money per kWh)"));
    for (SitePrices prices : certificate.prices(run.answer()).stream().toList()) {
      Intervals intervals = certificate.sessions().intervals();
      double[] limits = new double[site.count()];
      for (int interval = 0; interval < intervals.count(); interval++) {
        limits[intervals.step(interval)] +=
            prices.limit[interval] * intervals.hours(interval) / site.stepHours();
      }
      price.add("energy", Mark.STEPS, LineStyle.INK, time.steps(site::pricePerKwh));
      price.add("the site's limits", Mark.STEPS, LineStyle.of(0), time.steps(step -> limits[step]));
      price.add("the peak", Mark.STEPS, LineStyle.of(1), time.steps(step -> prices.peak[step]));
      price.caption(
          "What one more kWh costs in each step: its price, and its part of the limits and the"
              + " demand charge.");
    }
    String source = "The answer of " + run.solver() + ". " + run.problem().relaxation().orElse("");
    return Section.of("The site", Paragraph.of(source.strip()), new Charts(List.of(power, price)));
  }
}

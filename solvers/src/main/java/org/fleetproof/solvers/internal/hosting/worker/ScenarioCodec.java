package org.fleetproof.solvers.internal.hosting.worker;

import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Site;
import org.fleetproof.model.scenario.Timing;

/**
 * Copies a scenario through a {@link Message}, to the last bit. A user's own cost is code, and
 * stays.
 */
final class ScenarioCodec {
  private final Message message;

  ScenarioCodec(Message message) {
    this.message = message;
  }

  void write(Scenario scenario) {
    message.put(scenario.name()).put(scenario.description()).put(scenario.timing().name());
    message.put(scenario.horizonHours()).put(scenario.stepSeconds()).put(scenario.socCells());
    message.put(scenario.start(), start -> message.put(start.toString()));
    message.put(scenario.fleet().isListed()).put(scenario.fleet().vehicles());
    writeBands(scenario.fleet().initial());
    message.put(scenario.modes(), this::writeMode);
    message.put(
        scenario.switches(),
        s -> message.put(s.from()).put(s.to()).put(s.cost()).put(s.rushCost()));
    Site site = scenario.site();
    writeSeries(
        List.of(
            scenario.pricePerKwh(),
            site.minKw(),
            site.maxKw(),
            site.baseLoadKw(),
            site.targetKw(),
            site.trackingWeight()));
    message.put(
        scenario.finalSoc(), floor -> message.put(floor.atLeast()).put(floor.exceptShare()));
    message.put(
        scenario.finalDistribution(),
        wanted -> {
          message.put(wanted.weight());
          writeBands(wanted.target());
        });
  }

  Scenario read() {
    Scenario.Builder builder = Scenario.builder(message.text()).description(message.text());
    builder.timing(Timing.valueOf(message.text()));
    builder.grid(message.number(), message.number(), message.count());
    message.optional(message::text).map(ZonedDateTime::parse).ifPresent(builder::start);
    builder.fleet(readFleet());
    message.list(this::readMode).forEach(builder::addMode);
    for (int left = message.count(); left > 0; left--) {
      builder.addSwitch(message.text(), message.text(), message.number(), message.number());
    }
    readSeries().ifPresent(builder::pricePerKwh);
    builder.site(readSite());
    if (message.flag()) {
      builder.finalSoc(message.number(), message.number());
    }
    if (message.flag()) {
      builder.finalDistribution(message.number(), readBands());
    }
    return builder.build();
  }

  private Fleet readFleet() {
    boolean listed = message.flag();
    int vehicles = message.count();
    List<Band> bands = readBands();
    return listed
        ? Fleet.listed(bands.get(0).mode(), bands.stream().mapToDouble(Band::lowSoc).toArray())
        : Fleet.of(vehicles, bands);
  }

  private void writeBands(List<Band> bands) {
    message.put(bands, b -> message.put(b.mode()).put(b.lowSoc()).put(b.highSoc()).put(b.share()));
  }

  private List<Band> readBands() {
    return message.list(
        () -> new Band(message.text(), message.number(), message.number(), message.number()));
  }

  private void writeMode(Mode mode) {
    message.put(mode.name());
    for (Curve curve : List.of(mode.powerKw(), mode.socPerHour())) {
      writePoints(
          Arrays.stream(curve.knots()).mapToObj(soc -> new double[] {soc, curve.at(soc)}).toList());
    }
    writeSeries(
        List.of(
            mode.minShare(),
            mode.maxShare(),
            mode.nominalShare(),
            mode.targetShare(),
            mode.trackingWeight()));
  }

  private Mode readMode() {
    Mode mode = Mode.of(message.text(), Curve.points(readPoints()), Curve.points(readPoints()));
    mode = with(with(with(mode, Mode::withMinShare), Mode::withMaxShare), Mode::withNominalShare);
    Optional<Series> target = readSeries();
    Optional<Series> weight = readSeries();
    return target.isPresent() ? mode.withTracking(target.get(), weight.orElseThrow()) : mode;
  }

  private Site readSite() {
    Site site =
        with(with(with(Site.unlimited(), Site::withMinKw), Site::withMaxKw), Site::withBaseLoadKw);
    Optional<Series> target = readSeries();
    Optional<Series> weight = readSeries();
    return target.isPresent() ? site.withTracking(target.get(), weight.orElseThrow()) : site;
  }

  private <T> T with(T owner, BiFunction<T, Series, T> term) {
    return readSeries().map(series -> term.apply(owner, series)).orElse(owner);
  }

  private void writeSeries(List<Optional<Series>> terms) {
    terms.forEach(term -> message.put(term, series -> writePoints(List.of(series.corners()))));
  }

  private Optional<Series> readSeries() {
    return message.optional(this::readPoints).map(ScenarioCodec::series);
  }

  /** Only steps make jumps, and then every other corner begins one. */
  private static Series series(double[][] corners) {
    if (corners.length < 3 || corners[1][0] < corners[2][0]) {
      return Series.points(corners);
    }
    return Series.steps(
        IntStream.rangeClosed(0, corners.length / 2)
            .mapToObj(step -> corners[2 * step])
            .toArray(double[][]::new));
  }

  private void writePoints(List<double[]> points) {
    message.put(points, message::put);
  }

  private double[][] readPoints() {
    return message.list(message::numbers).toArray(double[][]::new);
  }
}

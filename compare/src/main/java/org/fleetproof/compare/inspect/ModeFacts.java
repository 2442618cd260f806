package org.fleetproof.compare.inspect;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.fleetproof.compare.document.Part;
import org.fleetproof.compare.document.Part.Paragraph;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.output.Style;
import org.fleetproof.compare.output.Text;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Transport;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.Mode;

/** Each mode's power, rate and transport, and the battery that they imply. Sessions state none. */
record ModeFacts(
    OptionalDouble cflNumber, OptionalInt substeps, List<Stated> modes, List<String> warnings) {
  /** One mode. */
  record Stated(
      String name,
      double initialShare,
      double cflNumber,
      int substeps,
      OptionalDouble batteryKwh,
      @JsonIgnore Mode mode) {
    static Stated of(Block block, int index) {
      Mode mode = block.group().modes().get(index);
      Transport transport = block.transport(index);
      double share =
          block.group().fleet().initial().stream()
              .filter(band -> band.mode().equals(mode.name()))
              .mapToDouble(Band::share)
              .sum();
      return new Stated(
          block.modeName(index),
          share,
          transport.courantNumber(),
          transport.substeps(),
          Batteries.sizeKwh(mode),
          mode);
    }
  }

  static ModeFacts of(FleetModel model) {
    List<Stated> all =
        model.groupBlocks().stream()
            .flatMap(block -> IntStream.range(0, block.modes()).mapToObj(m -> Stated.of(block, m)))
            .toList();
    return new ModeFacts(
        all.stream().mapToDouble(Stated::cflNumber).max(),
        all.stream().mapToInt(Stated::substeps).max(),
        all,
        model.scenario().groups().stream().flatMap(Batteries::warnings).toList());
  }

  List<Part> parts() {
    List<Part> parts = new ArrayList<>();
    parts.add(
        Table.of("", modes)
            .words("mode", Stated::name)
            .figures("initial share", one -> Numbers.rough(one.initialShare))
            .figures("power, kW", one -> range(one.mode.powerKw()))
            .figures("SoC per hour", one -> range(one.mode.socPerHour()))
            .figures(
                "battery, kWh",
                one ->
                    one.batteryKwh.stream().mapToObj(Numbers::rough).findAny().orElse(Text.ABSENT))
            .figures("CFL number", one -> Numbers.rough(one.cflNumber))
            .figures("substeps", one -> Integer.toString(one.substeps))
            .build());
    warnings.forEach(warning -> parts.add(new Paragraph(Style.DOUBTFUL, "Warning: " + warning)));
    return parts;
  }

  private static String range(Curve curve) {
    DoubleSummaryStatistics values =
        Arrays.stream(curve.knots()).map(curve::at).summaryStatistics();
    return Text.range(values.getMin(), values.getMax());
  }
}

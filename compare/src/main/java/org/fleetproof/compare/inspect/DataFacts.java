package org.fleetproof.compare.inspect;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fleetproof.cases.internal.casefile.CaseFile;
import org.fleetproof.cases.internal.casefile.NamedSeries;
import org.fleetproof.compare.document.Table;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.discrete.FleetModel;

/** A case's series step by step, and how its data files were read. */
record DataFacts(List<ReadFile> files, List<PerStep> series, List<Double> pricePerKwh) {
  /** How the file of one key was understood, topic by topic. */
  record ReadFile(String key, String file, @JsonAnyGetter Map<String, String> facts) {}

  /** One series, with its mean over each step. */
  record PerStep(String key, String unit, String form, List<Double> values) {}

  static DataFacts of(CaseFile file, FleetModel model) {
    List<PerStep> series = new ArrayList<>();
    for (NamedSeries one : file.series()) {
      List<Double> values = perStep(model, step -> model.grid().mean(one.series(), step));
      series.add(new PerStep(one.key(), one.unit(), one.form(), values));
    }
    return new DataFacts(
        file.sources().stream()
            .map(one -> new ReadFile(one.key(), one.file(), one.facts()))
            .toList(),
        series,
        perStep(model, model::pricePerKwh));
  }

  private static List<Double> perStep(FleetModel model, IntFunction<Double> value) {
    return IntStream.range(0, model.steps()).mapToObj(value).toList();
  }

  List<Table> tables() {
    List<Table> tables = new ArrayList<>();
    tables.add(
        Table.of("", series)
            .words("series", PerStep::key)
            .words("unit", PerStep::unit)
            .words("form", PerStep::form)
            .figures("first step", cell(DoubleStream::findFirst))
            .figures("least", cell(DoubleStream::min))
            .figures("mean", cell(DoubleStream::average))
            .figures("greatest", cell(DoubleStream::max))
            .build());
    for (ReadFile reading : files) {
      Table.Facts facts = new Table.Facts();
      reading.facts.forEach(facts::add);
      tables.add(facts.build(reading.key + ", from " + reading.file));
    }
    return tables;
  }

  private static Function<PerStep, String> cell(Function<DoubleStream, OptionalDouble> figure) {
    return one ->
        Numbers.significant(figure.apply(one.values.stream().mapToDouble(x -> x)).orElseThrow(), 5);
  }
}

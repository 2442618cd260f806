package org.fleetproof.compare.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.fleetproof.cases.Cases;
import org.fleetproof.cases.StoredOptimum;
import org.fleetproof.cases.internal.casefile.BundledCases;
import org.fleetproof.cases.internal.suite.Suite;
import org.fleetproof.compare.output.JsonOutput;
import org.fleetproof.compare.output.Table;
import org.fleetproof.compare.output.Terminal;
import org.fleetproof.compare.output.Text;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.FleetModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "cases",
    description = "List the bundled cases and their optima, or print one to copy and edit.",
    footer = {"%nExample:", "  fleetproof cases", "  fleetproof cases depot-v2g > my-depot.json"})
final class CasesCommand implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      description =
          "Print the file of this bundled case, or of an instance such as suite/small-07.")
  private @Nullable String name;

  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public Integer call() {
    if (name != null) {
      text(name).lines().forEach(output.terminal()::print);
      return Exit.OK;
    }
    List<FleetModel> models =
        Cases.bundledNames().stream()
            .map(bundled -> (FleetModel) Cases.load(bundled).problem())
            .toList();
    if (output.json()) {
      ObjectNode json = JsonOutput.object();
      ArrayNode cases = json.putArray("cases");
      models.forEach(model -> describe(model, cases.addObject()));
      output.terminal().print(json);
    } else {
      print(models, output.terminal());
    }
    return Exit.OK;
  }

  private static String text(String name) {
    if (!Suite.claims(name)) {
      return BundledCases.text(name);
    }
    try {
      return Suite.text(name);
    } catch (InputException e) {
      throw e.in(name);
    }
  }

  private static void describe(FleetModel model, ObjectNode json) {
    json.put("name", model.name()).put("description", model.scenario().description());
    json.put("class", model.problemClass().name()).put("modes", model.modes());
    json.put("steps", model.steps())
        .put("cells", model.cells())
        .put("vehicles", model.scenario().fleet().vehicles());
    ArrayNode optima = json.putArray("optima");
    BundledCases.optima(model.name())
        .forEach(
            (refine, known) ->
                optima
                    .addObject()
                    .put("refine", refine)
                    .put("status", known.status().label())
                    .put("value", known.value())
                    .put("confirmedBy", known.confirmedBy()));
  }

  private static void print(List<FleetModel> models, Terminal terminal) {
    Table sizes =
        new Table()
            .left("case", "class")
            .right("modes", "steps", "cells", "optimum")
            .left("known at --refine");
    Table descriptions = Table.ofFacts();
    for (FleetModel model : models) {
      Map<Integer, StoredOptimum> optima = BundledCases.optima(model.name());
      StoredOptimum coarsest = optima.values().iterator().next();
      sizes.row(
          model.name(),
          model.problemClass().name(),
          Text.count(model.modes()),
          Text.count(model.steps()),
          Text.count(model.cells()));
      sizes.cells(
          coarsest.status() == Status.OPTIMAL
              ? String.format(Locale.ROOT, "%.8f", coarsest.value())
              : coarsest.status().label());
      sizes.cells(optima.keySet().stream().map(String::valueOf).collect(Collectors.joining(", ")));
      descriptions.row(model.name(), model.scenario().description());
    }
    terminal.print(sizes);
    terminal.blankLine();
    terminal.print(descriptions);
    terminal.blankLine();
    terminal.print("Optima are in money per vehicle. Prices, fleets and targets are made up.");
  }
}

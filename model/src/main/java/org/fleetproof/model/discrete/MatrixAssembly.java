package org.fleetproof.model.discrete;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.fleetproof.model.program.Cone;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.ProgramBuilder;
import org.fleetproof.model.scenario.Timing;

/**
 * Builds the conic program of a fleet model as a flow network. A node's share is the sum of the
 * columns that leave it, so "flows out add up to at most the share" is just stay ≥ 0.
 */
final class MatrixAssembly {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private final FleetModel model;
  private final MatrixLayout layout;
  private final ProgramBuilder program;
  private final List<DMatrixSparseCSC> transports;
  private final IntStream.Builder rushColumns = IntStream.builder();

  private MatrixAssembly(FleetModel model, MatrixLayout layout) {
    this.model = model;
    this.layout = layout;
    program = ConicProgram.builder(model.name());
    transports =
        IntStream.range(0, model.modes()).mapToObj(i -> model.transport(i).matrix()).toList();
  }

  static ConicProgram assemble(FleetModel model, MatrixLayout layout) {
    MatrixAssembly assembly = new MatrixAssembly(model, layout);
    double[] initial = model.initialShares();
    for (int place : layout.places) {
      double arriving = place < initial.length ? layout.scale() * initial[place] : 0;
      assembly.program.addRow(arriving, arriving);
    }
    model.rows().forEach(assembly::addCouplingRow);
    for (int node = 0; node < layout.places.length; node++) {
      assembly.addNode(node);
    }
    for (int index = 0; index < model.rows().size(); index++) {
      assembly.addMiss(index);
    }
    MatrixNames names = new MatrixNames(layout, assembly.rushColumns.build().toArray());
    assembly.program.name(names::column, names::row);
    return assembly.program.build();
  }

  private void addCouplingRow(CouplingRow row) {
    QuadraticCost cost = (QuadraticCost) row.cost();
    double scale = layout.scale();
    for (MatrixLayout.Part part : MatrixLayout.Part.of(row)) {
      int added =
          switch (part) {
            case TRACK -> program.addRow(scale * cost.target(), scale * cost.target());
            case MIN -> program.addRow(scale * cost.lower(), NONE);
            case MAX -> program.addRow(-NONE, scale * cost.upper());
          };
      for (int state = row.weights().first(); state < row.weights().end(); state++) {
        addShare(
            added, row.step(), state, row.weights().at(state), readsAfterSwitching(row.step()));
      }
    }
  }

  /** Adds a weight on a state's share, as the step begins or once its switches are made. */
  private void addShare(int row, int step, int state, double weight, boolean switched) {
    addEntry(row, layout.stayColumn(step, state), weight);
    int mode = state / model.cells();
    for (int index = 0; step < model.steps() && index < model.arcs().size(); index++) {
      Arc arc = model.arcs().get(index);
      if ((switched ? arc.to() : arc.from()) == mode) {
        addEntry(row, layout.flowColumn(step, index, state % model.cells()), weight);
      }
    }
  }

  private void addNode(int node) {
    int step = layout.step(node);
    int mode = layout.mode(node);
    int cell = layout.cell(node);
    addMove(node, mode, 0);
    for (Arc arc : model.arcs()) {
      if (arc.from() != mode || step == model.steps()) {
        continue;
      }
      int flow = addMove(node, arc.to(), arc.cost());
      if (arc.rush() > 0) {
        // 2·rush·(share / 2) ≥ flow²
        int rush = program.addColumn(-NONE, NONE, arc.rush() / layout.scale());
        int cone = program.addCone(Cone.Kind.ROTATED, 0, 0, 0);
        program.addEntry(cone, rush, 1);
        addShare(cone + 1, step, mode * model.cells() + cell, 0.5, false);
        program.addEntry(cone + 2, flow, 1);
        rushColumns.add(rush);
      }
    }
  }

  /** Adds the column of those who leave a node in a mode, and carries them to the next step. */
  private int addMove(int node, int mode, double cost) {
    int step = layout.step(node);
    int cell = layout.cell(node);
    boolean last = step == model.steps();
    int pricedMode = readsAfterSwitching(step) ? mode : layout.mode(node);
    double kwh = model.powerKw().at(pricedMode * model.cells() + cell) * model.grid().stepHours();
    double energy = last ? 0 : model.pricePerKwh(step) * kwh;
    int column = program.addColumn(0, NONE, (cost + energy) / layout.scale());
    program.addEntry(node, column, 1);
    DMatrixSparseCSC transport = transports.get(mode);
    for (int entry = transport.col_idx[cell];
        !last && entry < transport.col_idx[cell + 1];
        entry++) {
      int row = layout.balanceRow(step + 1, mode * model.cells() + transport.nz_rows[entry]);
      program.addEntry(row, column, -transport.nz_values[entry]);
    }
    return column;
  }

  private void addMiss(int index) {
    if (layout.missColumn(index) >= 0) {
      double weight = ((QuadraticCost) model.rows().get(index).cost()).weight();
      int column = program.addColumn(-NONE, NONE, 0);
      program.addEntry(layout.firstRow(index), column, -layout.scale() / Math.sqrt(2 * weight));
      program.addQuadratic(column, column, 1);
    }
  }

  private boolean readsAfterSwitching(int step) {
    return model.timing() == Timing.APPLIED && step < model.steps();
  }

  private void addEntry(int row, int column, double value) {
    if (column >= 0) {
      program.addEntry(row, column, value);
    }
  }
}

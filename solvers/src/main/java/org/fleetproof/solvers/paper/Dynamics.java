package org.fleetproof.solvers.paper;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.MatrixLayout;

/**
 * The equations C·y = b of ψ: for each reachable state, its share is what transport brings there;
 * then, for each coupling row, its sum is the weighted shares.
 */
final class Dynamics {
  private final Unknowns unknowns;
  private final FleetModel model;
  private final MatrixLayout layout;
  private final List<DMatrixSparseCSC> transports;
  private final DMatrixSparseTriplet entries;
  private final double[] rightHandSide;
  private final int firstSumRow;

  Dynamics(Unknowns unknowns) {
    this.unknowns = unknowns;
    model = unknowns.model;
    layout = model.layout();
    transports =
        IntStream.range(0, model.modes()).mapToObj(mode -> model.transport(mode).matrix()).toList();
    firstSumRow = layout.firstRow(0);
    rightHandSide = new double[firstSumRow + model.rows().size()];
    entries = new DMatrixSparseTriplet(rightHandSide.length, unknowns.count(), unknowns.count());
    double[] initial = model.initialShares();
    for (int step = 0; step <= model.steps(); step++) {
      for (int state = 0; state < model.states(); state++) {
        if (unknowns.share(step, state) >= 0) {
          rightHandSide[layout.balanceRow(step, state)] = step == 0 ? initial[state] : 0;
          addState(step, state);
        }
      }
    }
    IntStream.range(0, model.rows().size()).forEach(this::addSum);
  }

  DMatrixSparseCSC matrix() {
    return DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
  }

  double[] rightHandSide() {
    return rightHandSide.clone();
  }

  /** The equation of a coupling row. Its multiplier is the row's. */
  int sumRow(int row) {
    return firstSumRow + row;
  }

  private void addState(int step, int state) {
    int column = unknowns.share(step, state);
    entries.addItem(layout.balanceRow(step, state), column, 1);
    if (step < model.steps()) {
      addTransport(column, step, state, -1);
    }
    for (int arc : unknowns.switchesAt(step, state)) {
      column++;
      addTransport(column, step, state, 1);
      addTransport(column, step, unknowns.target(arc, state), -1);
    }
  }

  private void addTransport(int column, int step, int state, double sign) {
    int mode = state / model.cells();
    int cell = state % model.cells();
    DMatrixSparseCSC transport = transports.get(mode);
    for (int entry = transport.col_idx[cell]; entry < transport.col_idx[cell + 1]; entry++) {
      int row = layout.balanceRow(step + 1, mode * model.cells() + transport.nz_rows[entry]);
      entries.addItem(row, column, sign * transport.nz_values[entry]);
    }
  }

  private void addSum(int index) {
    CouplingRow row = model.rows().get(index);
    entries.addItem(sumRow(index), unknowns.sum(index), -unknowns.sumUnit(index));
    for (int state = 0; state < model.states(); state++) {
      int column = unknowns.share(row.step(), state);
      if (column >= 0) {
        addIfAny(sumRow(index), column, row.weights().at(state));
        for (int arc : unknowns.switchesAt(row.step(), state)) {
          addIfAny(sumRow(index), ++column, unknowns.flowWeight(row.weights(), arc, state));
        }
      }
    }
  }

  private void addIfAny(int row, int column, double value) {
    if (value != 0) {
      entries.addItem(row, column, value);
    }
  }
}

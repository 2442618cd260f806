package org.fleetproof.solvers.paper;

import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.fleetproof.model.discrete.Chain;
import org.fleetproof.model.discrete.MatrixLayout;
import org.fleetproof.model.discrete.Reading;
import org.fleetproof.model.discrete.Stage;
import org.fleetproof.model.discrete.Weights;

/**
 * The equations C·y = b of ψ: for each reachable state, its share is what transport brings there;
 * then, for each coupling row, its sum is the weighted shares.
 */
final class Dynamics {
  private final Unknowns unknowns;
  private final Chain chain;
  private final MatrixLayout layout;
  private final DMatrixSparseTriplet entries;
  private final double[] rightHandSide;

  Dynamics(Unknowns unknowns) {
    this.unknowns = unknowns;
    chain = unknowns.model.chain();
    layout = unknowns.layout;
    rightHandSide = new double[sumRow(chain.couplings().size())];
    entries = new DMatrixSparseTriplet(rightHandSide.length, unknowns.count(), unknowns.count());
    layout.forEachNode(this::addState);
    for (int row = 0; row < chain.couplings().size(); row++) {
      entries.addItem(sumRow(row), unknowns.sum(row), -unknowns.sumUnit(row));
    }
    for (Stage stage : chain.stages()) {
      stage.before().forEach(reading -> addReading(stage, reading, false));
      stage.after().forEach(reading -> addReading(stage, reading, true));
    }
  }

  DMatrixSparseCSC matrix() {
    return DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
  }

  double[] rightHandSide() {
    return rightHandSide.clone();
  }

  /** The equation of a coupling row. Its multiplier is the row's. */
  int sumRow(int row) {
    return layout.firstRow(0) + row;
  }

  private void addState(Stage stage, int state) {
    int column = unknowns.share(stage, state);
    rightHandSide[layout.balanceRow(stage, state)] = stage.inflow().at(state);
    entries.addItem(layout.balanceRow(stage, state), column, 1);
    if (!stage.isLast()) {
      addTransport(column, stage, state, -1);
    }
    for (int arc : Unknowns.choices(stage, state)) {
      column++;
      addTransport(column, stage, state, 1);
      addTransport(column, stage, Unknowns.target(stage, arc, state), -1);
    }
  }

  private void addTransport(int column, Stage stage, int state, double sign) {
    int cells = stage.block().cells();
    int cell = state % cells;
    DMatrixSparseCSC transport = stage.block().transport(state / cells).sharedMatrix();
    for (int entry = transport.col_idx[cell]; entry < transport.col_idx[cell + 1]; entry++) {
      int row = layout.balanceRow(chain.next(stage), state - cell + transport.nz_rows[entry]);
      entries.addItem(row, column, sign * transport.nz_values[entry]);
    }
  }

  /** A reading after the switches also sees the flows. */
  private void addReading(Stage stage, Reading reading, boolean switched) {
    Weights weights = reading.weights();
    for (int state = 0; reading.isCoupled() && state < stage.block().states(); state++) {
      int column = unknowns.share(stage, state);
      if (column >= 0) {
        addIfAny(sumRow(reading.row()), column, weights.at(state));
        for (int arc : Unknowns.choices(stage, state)) {
          double change = weights.at(Unknowns.target(stage, arc, state)) - weights.at(state);
          addIfAny(sumRow(reading.row()), ++column, switched ? change : 0);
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

package org.fleetproof.model.discrete;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** A number for every step, switch and cell of a chain. Immutable. */
public final class ArcTable implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A number for each of a stage's switches and cells. */
  @FunctionalInterface
  public interface Source {
    double at(Stage stage, int arc, int cell);
  }

  private record Shape(int firstStep, int endStep, int cells) implements Serializable {}

  private final Shape[] shapes;
  private final double[][] values;

  public ArcTable(Chain chain, Source source) {
    shapes = shapes(chain);
    values = new double[shapes.length][];
    Arrays.setAll(
        values, a -> new double[(shapes[a].endStep - shapes[a].firstStep) * shapes[a].cells]);
    for (Stage stage : chain.stages()) {
      Block block = stage.block();
      int offset = (stage.step() - block.firstStep()) * block.cells();
      for (int arc = 0; arc < stage.arcs(); arc++) {
        double[] ofArc = values[block.policyArc(arc)];
        for (int cell = 0; cell < block.cells(); cell++) {
          ofArc[offset + cell] = source.at(stage, arc, cell);
        }
      }
    }
  }

  private static Shape[] shapes(Chain chain) {
    List<Shape> shapes = new ArrayList<>();
    for (Block block : chain.blocks()) {
      Shape shape = new Shape(block.firstStep(), block.endStep(), block.cells());
      shapes.addAll(Collections.nCopies(block.arcs(), shape));
    }
    return shapes.toArray(new Shape[0]);
  }

  /** Copies the numbers of one of a stage's switches, by cell. */
  public void copy(Stage stage, int arc, double[] target) {
    Block block = stage.block();
    int offset = (stage.step() - block.firstStep()) * block.cells();
    System.arraycopy(values[block.policyArc(arc)], offset, target, 0, block.cells());
  }

  public double at(Stage stage, int arc, int cell) {
    return at(stage.step(), stage.block().policyArc(arc), cell);
  }

  double at(int step, int policyArc, int cell) {
    Shape shape = shapes[policyArc];
    if (step < shape.firstStep || step >= shape.endStep || cell >= shape.cells) {
      return 0;
    }
    return values[policyArc][(step - shape.firstStep) * shape.cells + cell];
  }

  public boolean fits(Chain chain) {
    return Arrays.equals(shapes, shapes(chain));
  }
}

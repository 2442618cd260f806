package org.fleetproof.compare.simulation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.fleetproof.compare.document.Part;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.output.Vehicles;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.simulation.Mesh;
import org.fleetproof.model.simulation.MeshCondition;
import org.fleetproof.model.simulation.Simulation;

/**
 * The mesh of a simulation, and the two terms of the paper's condition on it. They are NaN for
 * groups and sessions, which the condition does not cover.
 */
public record MeshTerms(double stepSeconds, int cells, double sampling, double resolution) {
  /** The paper says only "far below 1". */
  private static final double MET = 0.5;

  public static MeshTerms of(Simulation simulation) {
    Mesh mesh = Mesh.of(simulation.model());
    MeshCondition condition =
        Vehicles.areOneFleet(simulation.model().scenario())
            ? simulation.meshCondition()
            : new MeshCondition(Double.NaN, Double.NaN);
    return new MeshTerms(
        mesh.stepSeconds(), mesh.cells(), condition.sampling(), condition.resolution());
  }

  public double sum() {
    return sampling + resolution;
  }

  /** The terms, with the settings that would meet the condition for a fleet of this size. */
  public Part table(int vehicles) {
    if (Double.isNaN(sum())) {
      return Part.none();
    }
    return new Table(
        "",
        "On steps of "
            + Numbers.plain(stepSeconds)
            + " s and "
            + cells
            + " cells. The paper expects a fleet to follow the continuum if the sum is far below 1."
            + " "
            + (sum() <= MET ? "That holds here." : remedy(vehicles)),
        List.of("term", "value"),
        1,
        List.of(
            List.of("sampling: steps x cells / vehicles", Numbers.rough(sampling)),
            List.of("resolution: switching rate x (step + cell)", Numbers.rough(resolution)),
            List.of("sum", Numbers.rough(sum()))));
  }

  /**
   * Dividing step and cell by k divides the resolution by k and multiplies the sampling by k². So
   * the mesh is refined until the resolution takes half of the room, and vehicles do the rest.
   */
  private String remedy(int vehicles) {
    int finer = (int) Math.max(1, Math.ceil(resolution / (MET / 2)));
    // A step must divide the horizon as it is printed. At worst, a power of 2 does.
    while (Integer.bitCount(finer) > 1 && Math.IEEEremainder(1000 * stepSeconds, finer) != 0) {
      finer++;
    }

    double needed = vehicles * (sampling * finer * finer) / (MET - resolution / finer);
    BigDecimal fleet =
        BigDecimal.valueOf(Math.max(vehicles, needed)).round(new MathContext(2, RoundingMode.UP));
    return "That fails here, which need not matter if the distance from the continuum is small. To"
        + " bring the sum under "
        + Numbers.plain(MET)
        + ", simulate with --vehicles "
        + fleet.longValue()
        + (finer == 1
            ? ""
            : " --mesh-seconds "
                + Numbers.plain(stepSeconds / finer)
                + " --mesh-cells "
                + (long) cells * finer)
        + ".";
  }
}

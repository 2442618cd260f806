package org.fleetproof.compare.study.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * The least-squares fit of log mean = log factor − rate·log n to means at several sizes n.
 *
 * @param sizes those that it fits, in ascending order
 * @param standardError of the rate: the larger of what the residuals and the means' own errors
 *     imply. NaN from two sizes and one seed
 * @param squares the sum of the squared residuals
 */
public record PowerLaw(
    List<MeanAtSize> sizes, double factor, double rate, double standardError, double squares) {
  /** A mean that falls more slowly does not halve over three decades. */
  private static final double LEAST_RATE = 0.1;

  /** A figure's mean over the fleets of one size. */
  public record MeanAtSize(int vehicles, Statistics.Mean mean) {}

  /** Two fits that share the size between them. */
  private record Bend(PowerLaw steep, PowerLaw flat) {
    static Bend at(int knee, List<MeanAtSize> sizes) {
      PowerLaw head = through(sizes.subList(0, knee + 1));
      PowerLaw tail = through(sizes.subList(knee, sizes.size()));
      return head.rate > tail.rate ? new Bend(head, tail) : new Bend(tail, head);
    }

    /** One steep step beside a stretch that also falls is mere scatter. */
    boolean isClear() {
      return flat.rate < steep.rate / 2
          && steep.rate - flat.rate > Math.hypot(steep.margin(), flat.margin())
          && (steep.sizes.size() > 2 || !flat.falls());
    }
  }

  /**
   * The fit to those of the ascending sizes over which positive means fall steadily, if there are
   * any. A plateau at either end is left out.
   */
  static Optional<PowerLaw> ofFall(List<MeanAtSize> sizes) {
    if (sizes.size() < 2) {
      return Optional.empty();
    }
    Optional<PowerLaw> steep =
        IntStream.range(1, sizes.size() - 1)
            .mapToObj(knee -> Bend.at(knee, sizes))
            .min(Comparator.comparingDouble(bend -> bend.steep.squares + bend.flat.squares))
            .filter(Bend::isClear)
            .map(Bend::steep);
    // A single drop beside a plateau shows no law.
    return steep.isPresent()
        ? steep.filter(part -> part.sizes.size() > 2).flatMap(part -> ofFall(part.sizes))
        : Optional.of(through(sizes)).filter(PowerLaw::falls);
  }

  private static PowerLaw through(List<MeanAtSize> sizes) {
    int count = sizes.size();
    RealMatrix design = MatrixUtils.createRealMatrix(count, 2);
    RealVector logs = new ArrayRealVector(count);
    RealVector logErrors = new ArrayRealVector(count);
    for (int i = 0; i < count; i++) {
      MeanAtSize size = sizes.get(i);
      design.setRow(i, new double[] {1, -Math.log(size.vehicles)});
      logs.setEntry(i, Math.log(size.mean.value()));
      logErrors.setEntry(i, size.mean.standardError() / size.mean.value());
    }
    RealMatrix pseudoInverse = new QRDecomposition(design).getSolver().getInverse();
    RealVector line = pseudoInverse.operate(logs);
    double residual = design.operate(line).getDistance(logs);
    RealVector weights = pseudoInverse.getRowVector(1);
    double bySeeds = weights.ebeMultiply(logErrors).getNorm();
    double byResiduals = count > 2 ? weights.getNorm() * residual / Math.sqrt(count - 2) : bySeeds;
    return new PowerLaw(
        sizes,
        Math.exp(line.getEntry(0)),
        line.getEntry(1),
        bySeeds > byResiduals ? bySeeds : byResiduals,
        residual * residual);
  }

  private boolean falls() {
    return rate - margin() > LEAST_RATE;
  }

  private double margin() {
    return Double.isNaN(standardError) ? 0 : 2 * standardError;
  }

  public int fewestVehicles() {
    return sizes.get(0).vehicles;
  }

  public int mostVehicles() {
    return sizes.get(sizes.size() - 1).vehicles;
  }

  public double at(int vehicles) {
    return factor * Math.pow(vehicles, -rate);
  }
}

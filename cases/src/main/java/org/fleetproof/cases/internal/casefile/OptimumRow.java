package org.fleetproof.cases.internal.casefile;

import java.util.Locale;
import org.fleetproof.cases.StoredOptimum;
import org.fleetproof.model.check.Status;

/** A line of an {@code optima.csv}: case, refine, status, optimum, confirmed by. */
record OptimumRow(String name, int refine, StoredOptimum optimum) {
  static OptimumRow parse(String line) {
    String[] cells = line.split(",", -1);
    Status status = Status.valueOf(cells[2].toUpperCase(Locale.ROOT));
    double value = cells[3].isEmpty() ? Double.POSITIVE_INFINITY : Double.parseDouble(cells[3]);
    return new OptimumRow(
        cells[0], Integer.parseInt(cells[1]), new StoredOptimum(status, value, cells[4]));
  }
}

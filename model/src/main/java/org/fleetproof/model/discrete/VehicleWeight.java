package org.fleetproof.model.discrete;

import org.fleetproof.internal.Internal;

/** What one real vehicle adds to a weighted sum, at its exact charge. */
@Internal
@FunctionalInterface
public interface VehicleWeight {
  double weight(int mode, double soc);
}

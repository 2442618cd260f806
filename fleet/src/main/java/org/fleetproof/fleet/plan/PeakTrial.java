package org.fleetproof.fleet.plan;

import java.util.ArrayList;
import java.util.List;

/**
 * A level at which to pin a {@link PeakLimit}.
 *
 * @param peak its position among the relaxation's
 * @param stake what the fleet pays for one more vehicle on the peak
 */
record PeakTrial(int peak, double level, double stake) {
  /** In vehicles above the whole number that fits under the relaxation's level; the best first. */
  private static final double[] OFFSETS = {1, 0, 0.5, 0.25, 0.75};

  /** The trials near a solved relaxation. Vehicles are counted in a peak's dearest row. */
  static List<PeakTrial> around(FleetProblem solved, double[] prices) {
    List<PeakTrial> trials = new ArrayList<>();
    for (int index = 0; index < solved.peaks.size(); index++) {
      PeakLimit peak = solved.peaks.get(index);
      int dearest = peak.rows[0];
      for (int row : peak.rows) {
        dearest = Math.abs(prices[row]) > Math.abs(prices[dearest]) ? row : dearest;
      }
      double vehicle = solved.scale.heaviest(dearest);
      double empty = solved.rows[dearest].overrun(0);
      for (int at = 0; vehicle > 0 && at < OFFSETS.length; at++) {
        double count = Math.floor((peak.level() - empty) / vehicle) + OFFSETS[at];
        trials.add(new PeakTrial(index, empty + count * vehicle, peak.price * vehicle));
      }
    }
    return trials;
  }
}

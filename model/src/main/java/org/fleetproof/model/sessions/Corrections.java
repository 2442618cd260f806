package org.fleetproof.model.sessions;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fleetproof.internal.text.Numbers;

/** Why a result that release 0.1.0 stored for a case of sessions may no longer fit that case. */
public final class Corrections {
  private Corrections() {}

  /** Empty if that release built the same problem, or could not read the case. */
  public static Optional<String> of(SessionModel model) {
    SessionStays stays = model.stays();
    List<String> changes = new ArrayList<>();
    if (!model.intervals().areSteps()) {
      changes.add(
          "stays are no longer rounded to whole steps, unless sessions.resolutionSeconds is "
              + Numbers.plain(model.scenario().stepSeconds()));
    }
    if (IntStream.range(0, stays.count()).anyMatch(stays::isCut)) {
      changes.add("a session that start or horizonHours cuts now needs its share of the energy");
    }
    if (model.log().switchCost() > 0) {
      changes.add("solvers now leave sessions.switchCost aside");
    }
    return changes.isEmpty() || model.servesFirst()
        ? Optional.empty()
        : Optional.of(String.join("; ", changes));
  }
}

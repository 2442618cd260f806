package org.fleetproof.compare.report;

import java.util.List;
import java.util.Optional;
import org.fleetproof.compare.document.CommandResult.Detail;
import org.fleetproof.compare.document.Part.Highlight;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.simulation.MissAccount;
import org.fleetproof.compare.simulation.SessionFigures;
import org.fleetproof.model.simulation.Baseline;
import org.fleetproof.model.simulation.Outcome;
import org.fleetproof.model.simulation.SessionOutcome;

/** What is told of an outcome's money and service, which differs with the kind of its vehicles. */
sealed interface OutcomeSections permits ModeSections, SessionSections {
  /** The baseline is one against which there is a saving to show. */
  static OutcomeSections of(Outcome outcome, SessionFigures figures, Optional<Baseline> beaten) {
    return outcome instanceof SessionOutcome sessions
        ? new SessionSections(sessions, figures, beaten)
        : new ModeSections(outcome, beaten);
  }

  /** The whole site's money, with which the output leads. */
  Highlight money();

  /** The part of that money in another outcome that can be saved. */
  double savable(Outcome other);

  /** A sentence or two on money and service, with these words on the saving. */
  String cost(String comparison);

  /** How well the vehicles are served, if they have anything to ask for. */
  Optional<Highlight> service();

  /** The schedules that serve as well as this one, to follow "no". */
  String equallyServing();

  /**
   * That none of these rivals bills less than a bound on the whole site's bill, which is so far
   * below this one's.
   */
  String unbeaten(String rivals, double bound, double room);

  /** Further sentences for the summary. */
  default List<String> facts() {
    return List.of();
  }

  /** The bill and the service, and in full detail what each vehicle does. */
  List<Section> sections(MissAccount misses, Detail detail);
}

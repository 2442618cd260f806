package org.fleetproof.compare.report;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.Optional;
import org.fleetproof.cases.SessionLog;
import org.fleetproof.compare.document.CommandResult;
import org.fleetproof.compare.document.CommandResult.Detail;
import org.fleetproof.compare.document.Document;
import org.fleetproof.model.simulation.Baseline;

/**
 * What {@code schedule} found.
 *
 * @param baseline what the site would do with no plan; absent if no document is wanted
 */
public record ScheduleResult(
    @JsonProperty("case") String name,
    ScheduleFigures.Feasibility status,
    @JsonUnwrapped ScheduleFigures figures,
    String method,
    boolean excuse,
    @JsonIgnore Optional<Baseline> baseline,
    @JsonIgnore Optional<SessionLog> log)
    implements CommandResult {

  @Override
  public Document document(Detail detail) {
    ScheduleSections sections = new ScheduleSections(figures, baseline, log);
    return sections.document("schedule", sections.headline(false), detail);
  }
}

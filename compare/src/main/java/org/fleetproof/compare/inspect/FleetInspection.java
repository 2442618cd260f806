package org.fleetproof.compare.inspect;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fleetproof.cases.internal.casefile.CaseFile;
import org.fleetproof.compare.document.CommandResult;
import org.fleetproof.compare.document.Document;
import org.fleetproof.compare.document.Part;
import org.fleetproof.compare.document.Part.Paragraph;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.output.Clock;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.output.Vehicles;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.FinalSoc;
import org.fleetproof.model.scenario.Group;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.simulation.MeshCondition;

/**
 * What was understood of a case. Its matrix is never built.
 *
 * @param groups the named ones
 */
public record FleetInspection(
    String name,
    String description,
    @JsonUnwrapped Overview overview,
    List<GroupFacts> groups,
    @JsonInclude(Include.NON_ABSENT) Optional<SessionFacts> sessions,
    @JsonUnwrapped ModeFacts modes,
    @JsonUnwrapped DataFacts data,
    MeshEstimate meshCondition,
    SlaterCondition strongDuality,
    @JsonIgnore Optional<String> encodingNote)
    implements CommandResult {

  /** A group with its stay and its floor. */
  record GroupFacts(
      String name,
      int vehicles,
      int cells,
      double arriveHour,
      double leaveHour,
      double meanInitialSoc,
      Optional<FinalSoc> finalSoc) {
    static GroupFacts of(Block block) {
      Group group = block.group();
      return new GroupFacts(
          group.name(),
          group.fleet().vehicles(),
          block.cells(),
          block.grid().hour(block.firstStep()),
          block.grid().hour(block.endStep()),
          Overview.meanSoc(List.of(group)),
          group.finalSoc());
    }
  }

  /**
   * The paper's mesh condition at its worst: no policy switches more than everyone in one step. It
   * is NaN for groups and sessions.
   */
  record MeshEstimate(double sampling, double resolutionAtMost) {
    static MeshEstimate of(FleetModel model, int vehicles) {
      MeshCondition worst =
          MeshCondition.of(model.grid(), Math.max(1, vehicles), 1 / model.grid().stepHours());
      return Vehicles.areOneFleet(model.scenario())
          ? new MeshEstimate(worst.sampling(), worst.resolution())
          : new MeshEstimate(Double.NaN, Double.NaN);
    }
  }

  public static FleetInspection of(String nameOrPath, int refine) {
    CaseFile file = CaseFile.read(nameOrPath, Map.of());
    FleetModel model = file.model(refine);
    Scenario scenario = model.scenario();
    Overview overview = Overview.of(model, file.storedOptimum(refine));
    return new FleetInspection(
        scenario.name(),
        scenario.description(),
        overview,
        model.groupBlocks().stream()
            .filter(any -> scenario.hasGroups())
            .map(GroupFacts::of)
            .toList(),
        model.sessions().map(sessions -> SessionFacts.of(sessions.stays(), file.sessionLog())),
        ModeFacts.of(model),
        DataFacts.of(file, model),
        MeshEstimate.of(model, overview.vehicles()),
        SlaterCondition.of(model),
        file.encodingNote());
  }

  @Override
  public Document document(Detail detail) {
    Clock clock = Clock.of(overview.scenario());
    Section all =
        Section.of("", Paragraph.of(encodingNote.orElse("")), overview.table(), groupTable(clock))
            .and(sessions.map(facts -> facts.table(clock)).stream().toList())
            .and(modes.parts())
            .and(data.tables())
            .and(Vehicles.areOneFleet(overview.scenario()) ? conditions() : Part.none());
    return new Document("inspect", name, "", Paragraph.of(description), List.of(all), List.of());
  }

  private Table groupTable(Clock clock) {
    return Table.of("", groups)
        .words("group", GroupFacts::name)
        .words("stay", group -> clock.between(group.arriveHour, group.leaveHour))
        .words("final SoC", group -> group.finalSoc.map(Overview::words).orElse(Text.ABSENT))
        .figures("vehicles", group -> Text.count(group.vehicles))
        .figures("cells", group -> Text.count(group.cells))
        .figures("mean SoC", group -> Numbers.rough(group.meanInitialSoc))
        .build();
  }

  private Table conditions() {
    String first = Numbers.rough(meshCondition.sampling);
    String second = Numbers.rough(meshCondition.resolutionAtMost);
    return new Table.Facts()
        .add(
            "mesh",
            "two terms should add up to far below 1: steps x cells / vehicles is " + first + ",")
        .add("", "and the second, which simulate works out from the policy, is at most " + second)
        .add("strong duality", strongDuality.sentence())
        .build("The paper's conditions (each is sufficient, and neither is needed)");
  }
}

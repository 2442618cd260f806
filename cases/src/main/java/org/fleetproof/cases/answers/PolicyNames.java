package org.fleetproof.cases.answers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fleetproof.cases.internal.table.Column;
import org.fleetproof.cases.internal.table.DataTable;
import org.fleetproof.internal.text.CsvText;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.Switch;
import org.jspecify.annotations.Nullable;

/** The groups and switches of a policy table, as the case spells them or as they were written. */
final class PolicyNames {
  private final List<Block> all;
  private final Map<String, Block> blocks = new HashMap<>();
  private final List<Map<List<String>, Integer>> arcs = new ArrayList<>();
  private final @Nullable Column group;
  private final Column from;
  private final Column to;

  PolicyNames(FleetModel model, DataTable table) {
    all = model.chain().blocks();
    group = areGrouped(model) ? table.column("group") : null;
    from = table.column("from");
    to = table.column("to");
    for (Block block : all) {
      blocks.put(key(block.group().name()), block);
      Map<List<String>, Integer> own = new HashMap<>();
      List<Switch> switches = block.group().switches();
      for (int arc = 0; arc < switches.size(); arc++) {
        own.put(List.of(key(switches.get(arc).from()), key(switches.get(arc).to())), arc);
      }
      arcs.add(own);
    }
  }

  static boolean areGrouped(FleetModel model) {
    return !model.chain().blocks().get(0).group().name().isEmpty();
  }

  /** For each of a block's switches, the cells that name it. */
  static List<String> cells(Block block) {
    String name = block.group().name();
    String group = name.isEmpty() ? "" : CsvText.cell(name) + ",";
    return block.group().switches().stream()
        .map(change -> group + CsvText.cell(change.from()) + "," + CsvText.cell(change.to()))
        .toList();
  }

  Block block(int row) {
    if (group == null) {
      return all.get(0);
    }
    Block block = blocks.get(key(group.text(row)));
    if (block == null) {
      List<String> known = all.stream().map(each -> each.group().name()).toList();
      throw group.wrong(
          row,
          "but the case has no such group on this grid."
              + Spelling.hint(group.text(row), known, "It has"));
    }
    return block;
  }

  int arc(Block block, int row) {
    Integer arc = arcs.get(block.index()).get(List.of(key(from.text(row)), key(to.text(row))));
    if (arc == null) {
      List<String> known =
          block.group().switches().stream().map(each -> each.from() + " to " + each.to()).toList();
      throw from.wrong(
          row,
          "but the "
              + (group == null ? "case" : "group")
              + " has no switch from there to "
              + Spelling.quote(to.text(row))
              + ". It has "
              + (known.isEmpty() ? "none" : Spelling.list(known))
              + ".");
    }
    return arc;
  }

  private static String key(String name) {
    return CsvText.inert(name).strip();
  }
}

package org.fleetproof.formats.solution;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.fleetproof.formats.json.Json;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.BestResponse;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;

/** Reads the keys by which a solution file gives a fleet's policy and multipliers. */
final class FleetAnswers {
  static final String POLICY = "policy";
  static final String MULTIPLIERS = "multipliers";

  private static final String SAME_GRID = ", and use the --refine that it was solved with.";
  private static final String NESTING = "Give policy[block][stage][choice][cell]" + SAME_GRID;

  private FleetAnswers() {}

  static double[] multipliers(FleetModel model, Json list) {
    double[] values = AnswerJson.vector(list);
    requireSize(
        list,
        values.length,
        model.rows().size(),
        has(model.name(), model.rows().size(), "coupling"),
        "Give one for each, in the order of the fleet file" + SAME_GRID);
    return values;
  }

  /**
   * Takes nested lists, or the same numbers in one list. They are not checked for being chances.
   */
  static Policy policy(FleetModel model, Json list) {
    int size = Policy.firstPlaces(model)[model.chain().stages().size()];
    boolean flat = !list.node().path(0).isContainerNode();
    double[] chances = flat ? AnswerJson.vector(list) : nested(model, list);
    requireSize(list, chances.length, size, has(model.name(), size, "chance"), NESTING);
    return Policy.ofList(model, chances);
  }

  private static double[] nested(FleetModel model, Json policy) {
    DoubleStream.Builder chances = DoubleStream.builder();
    List<Block> blocks = model.chain().blocks();
    List<Json> byBlock = entries(policy, blocks.size(), model.name(), "block");
    for (Block block : blocks) {
      int stages = block.endStep() - block.firstStep();
      for (Json stage : entries(byBlock.get(block.index()), stages, "its block", "stage")) {
        for (Json choice : entries(stage, block.arcs(), "its block", "choice")) {
          entries(choice, block.cells(), "its block", "cell")
              .forEach(chance -> chances.add(AnswerJson.value(chance)));
        }
      }
    }
    return chances.build().toArray();
  }

  private static List<Json> entries(Json list, int count, String owner, String thing) {
    if (!list.node().isArray()) {
      throw list.wrong("A list with an entry for each " + thing + " belongs here. " + NESTING);
    }
    requireSize(list, list.node().size(), count, has(owner, count, thing), NESTING);
    return list.list();
  }

  private static String has(String owner, int count, String thing) {
    return owner + " has " + count + " " + thing + (count == 1 ? "" : "s");
  }

  private static void requireSize(Json list, int size, int wanted, String has, String fix) {
    if (size != wanted) {
      throw new InputException(
          list.path()
              + " has "
              + size
              + (size == 1 ? " entry" : " entries")
              + ", but "
              + has
              + ". "
              + fix);
    }
  }

  /**
   * Completes multipliers that came without a point by the best response to them. That need not be
   * optimal even if they are, so the answer claims nothing for it.
   */
  static Answer withBestResponse(FleetModel model, Answer answer) {
    Optional<double[]> finite = Checker.multipliers(model, answer);
    if (finite.isEmpty()) {
      return answer;
    }
    double[] multipliers = finite.get();
    double[][] best = new double[model.chain().stages().size()][];
    BestResponse.observe(
        model, multipliers, (stage, values, chances) -> best[stage.index()] = chances.clone());
    return Answer.of(Status.LIMIT)
        .withMultipliers(multipliers)
        .withPolicy(
            Policy.ofStages(
                model,
                (stage, arc, cell) -> best[stage.index()][arc * stage.block().cells() + cell]))
        .withMessage("it gave multipliers alone, so the policy is the best response to them");
  }
}

package org.fleetproof.formats.solution;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fleetproof.formats.json.Json;
import org.fleetproof.formats.program.ExportedVectors;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.MatrixLayout;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.Problem;

/** Reads a solution file in our own JSON. See {@link SolutionFiles}. */
final class OwnSolution {
  private static final List<String> KEYS = List.of("format", "status", "objective", "x", "y");

  private final Problem problem;
  private final Json json;
  private final Consumer<String> notes;

  OwnSolution(Problem problem, Json json, Consumer<String> notes) {
    this.problem = problem;
    this.json = json;
    this.notes = notes;
  }

  Answer answer() {
    refuseMisspelling();
    YSign sign = AnswerJson.sign(json, YSign.MINUS);
    Answer answer = AnswerJson.claim(json);
    Status status = answer.status();
    if (answer.objective().isPresent()) {
      answer = answer.withObjective(signed(problem, answer.objective().getAsDouble()));
    }
    if (problem instanceof FleetModel model && isOnChain(model)) {
      return fromChain(model, answer, sign);
    }
    if (isGiven("y")) {
      answer = answer.withY(y(sign));
    }
    if (isGiven("x")) {
      return answer.withX(x());
    }
    if (problem instanceof FleetModel model) {
      return withPolicy(model, answer);
    }
    return status == Status.OPTIMAL ? answer.withX(x()) : answer;
  }

  /** Release 0.1.0 wrote the solution of sessions on the matrix of their chain. */
  private boolean isOnChain(FleetModel model) {
    if (model.whyNoChain().isPresent()) {
      return false;
    }
    int columns = json.node().path("x").size();
    int rows = json.node().path("y").size();
    return isGiven("x")
        ? columns != model.unknowns() && columns == model.layout().columns()
        : rows > 0 && rows != model.matrixRows() && rows == model.layout().rows();
  }

  private Answer fromChain(FleetModel model, Answer claim, YSign sign) {
    model.correction().ifPresent(notes);
    MatrixLayout layout = model.layout();
    Answer answer =
        isGiven("x") ? claim.withPolicy(layout.policy(AnswerJson.vector(json.get("x")))) : claim;
    double[] y =
        isGiven("y") ? sign.convert(AnswerJson.vector(json.get("y")), YSign.MINUS) : new double[0];
    return y.length == layout.rows() ? answer.withMultipliers(layout.multipliers(y)) : answer;
  }

  private double[] x() {
    Json x = json.get("x");
    return x.node().isObject()
        ? byName(x, Names.ofColumns(problem.program()))
        : ExportedVectors.x(problem, AnswerJson.vector(x));
  }

  private double[] y(YSign sign) {
    Json y = json.get("y");
    return y.node().isObject()
        ? sign.convert(byName(y, Names.ofRows(problem.program())), YSign.MINUS)
        : ExportedVectors.y(problem, sign.convert(AnswerJson.vector(y), YSign.MINUS));
  }

  /** Reads what a fleet's answer may have in the place of x and y. */
  private Answer withPolicy(FleetModel model, Answer claim) {
    Answer answer = claim;
    // An empty list is all the multipliers of a model without couplings.
    if (!isGiven("y")
        && json.has(FleetAnswers.MULTIPLIERS)
        && (isGiven(FleetAnswers.MULTIPLIERS) || model.rows().isEmpty())) {
      answer =
          answer.withMultipliers(
              FleetAnswers.multipliers(model, json.get(FleetAnswers.MULTIPLIERS)));
    }
    if (isGiven(FleetAnswers.POLICY)) {
      return answer.withPolicy(FleetAnswers.policy(model, json.get(FleetAnswers.POLICY)));
    }
    if (answer.multipliers().isPresent()
        && (answer.status() == Status.OPTIMAL || answer.status() == Status.LIMIT)) {
      notes.accept("it has multipliers and no policy, so the best response to them is judged.");
      return FleetAnswers.withBestResponse(model, answer);
    }
    if (answer.status() == Status.OPTIMAL && !json.has("x")) {
      throw new InputException("x is missing. Add it, or a policy.");
    }
    return answer.status() == Status.OPTIMAL ? answer.withX(x()) : answer;
  }

  private double[] byName(Json object, Names names) {
    double[] values = new double[names.size()];
    for (String name : object.keys()) {
      values[object.within(() -> names.require(name))] =
          object.find(name).map(AnswerJson::value).orElse(Double.NaN);
    }
    int given = object.node().size();
    if (given < values.length) {
      notes.accept(
          object.path() + " names " + given + " of " + values.length + " values. The rest are 0.");
    }
    return values;
  }

  /** Other programs add keys of their own. But a claim under a misspelt key would go unchecked. */
  private void refuseMisspelling() {
    Stream<String> ofFleets =
        problem instanceof FleetModel && !json.has("x")
            ? Stream.of(FleetAnswers.POLICY, FleetAnswers.MULTIPLIERS)
            : Stream.empty();
    List<String> absent =
        Stream.concat(KEYS.stream(), ofFleets).filter(key -> !json.node().has(key)).toList();
    for (String key : json.keys()) {
      Optional<String> meant =
          Spelling.closest(key, absent).filter(m -> m.length() > 1 || m.equalsIgnoreCase(key));
      if (meant.isPresent()) {
        throw AnswerJson.misspelt(key, meant.get());
      }
    }
  }

  private boolean isGiven(String key) {
    return json.has(key) && !(json.node().get(key).isArray() && json.node().get(key).isEmpty());
  }

  static double signed(Problem problem, double objective) {
    return problem instanceof ConicProgram program ? program.signed(objective) : objective;
  }
}

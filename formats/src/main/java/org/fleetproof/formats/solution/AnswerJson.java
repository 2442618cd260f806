package org.fleetproof.formats.solution;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;
import org.fleetproof.formats.json.Json;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;

/** The keys of an answer in our own JSON that mean the same for every problem. */
public final class AnswerJson {
  private static final int MESSAGE_CHARACTERS = 400;

  private AnswerJson() {}

  /** Its status, and its objective with the sign that the file gives it. */
  public static Answer claim(Json json) {
    if (json.has("format")) {
      json.checkFormat();
    }
    Status status = json.get("status").choice(Status.class);
    String message = json.node().path("message").asText("");
    Answer answer =
        Answer.of(status)
            .withMessage(
                message.length() > MESSAGE_CHARACTERS
                    ? message.substring(0, MESSAGE_CHARACTERS) + "..."
                    : message);
    return json.find("objective").map(AnswerJson::value).map(answer::withObjective).orElse(answer);
  }

  /** Adds what a solver reports on its run. */
  public static Answer withReport(Answer answer, Json json) {
    Answer counted = answer.withIterations(amount(json, "iterations").orElse(0.0).longValue());
    Answer timed = amount(json, "seconds").map(counted::withOwnSeconds).orElse(counted);
    // Anything but a count, such as 0 or "auto" for a solver's own choice, leaves it unknown.
    double threads = json.node().path("threads").doubleValue();
    return threads >= 1 && threads == (int) threads ? timed.withThreads((int) threads) : timed;
  }

  private static Optional<Double> amount(Json json, String key) {
    Optional<Double> amount = json.find(key).map(Json::number);
    if (amount.orElse(0.0) < 0) {
      throw json.get(key).wrong("Give a number from 0.");
    }
    return amount;
  }

  /** The sign that it states for y, or else the usual one. */
  public static YSign sign(Json json, YSign usual) {
    for (String key : json.keys()) {
      if (YSign.isMisspelt(key)) {
        throw misspelt(key, YSign.KEY);
      }
    }
    return json.find(YSign.KEY).map(given -> given.choice(YSign.class)).orElse(usual);
  }

  static InputException misspelt(String key, String meant) {
    return new InputException(
        Spelling.quote(key) + " is an unknown key. Did you mean " + Spelling.quote(meant) + "?");
  }

  /** R and MATLAB write a list of one as a bare number. */
  public static double[] vector(Json list) {
    JsonNode node = list.node();
    return node.isNumber()
        ? new double[] {node.doubleValue()}
        : list.list().stream().mapToDouble(AnswerJson::value).toArray();
  }

  /** NaN and null are a solver's failure, for the checker to report, and no fault of the file. */
  static double value(Json json) {
    if (json.node().isNull()) {
      return Double.NaN;
    }
    return json.node().isNumber() ? json.node().doubleValue() : json.number();
  }
}

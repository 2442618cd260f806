package org.fleetproof.solvers.internal.hosting.outside;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fleetproof.formats.files.FileErrors;
import org.fleetproof.formats.json.Json;
import org.fleetproof.model.InputException;
import org.fleetproof.model.program.ProblemClass;

/** Reads a {@link Registration} from its JSON file. */
public final class RegistrationFile {
  private static final int MAX_BYTES = 1 << 20;
  private static final List<String> KEYS =
      List.of(
          "format",
          "name",
          "description",
          "version",
          "command",
          "input",
          "problemClass",
          "maxUnknowns",
          "options",
          "probe",
          "install");
  private static final Pattern PLACEHOLDER = Pattern.compile("(?<!\\$)\\{[A-Za-z]+}");

  private final Json root;

  private RegistrationFile(Json root) {
    this.root = root;
  }

  /**
   * Reads a file.
   *
   * @throws InputException if it is not a valid registration
   */
  public static Registration read(Path file) {
    try {
      if (Files.size(file) > MAX_BYTES) {
        throw new InputException("it has more than 1 MB, which no registration needs.");
      }
      // A link in the user's folder of solvers stands for the file beside its scripts.
      Path folder = Objects.requireNonNull(file.toRealPath().getParent());
      return new RegistrationFile(Json.read(file)).registration(folder);
    } catch (IOException e) {
      throw new InputException(file + ": it cannot be read: " + FileErrors.reason(e) + ".", e);
    } catch (InputException e) {
      throw e.in(file.toString());
    }
  }

  private Registration registration(Path folder) {
    if (root.has("format")) {
      root.checkFormat();
    }
    root.allow(KEYS);
    String name = text("name", "");
    if (!Registration.isName(name)) {
      throw new InputException(
          "name is \""
              + name
              + "\". Give up to 40 lower-case letters, digits and hyphens, such as \"my-solver\".");
    }
    InputFormat input =
        root.find("input").map(json -> json.choice(InputFormat.class)).orElse(InputFormat.CONIC);
    return new Registration(
        name,
        text("description", ""),
        text("version", ""),
        folder,
        command(),
        input,
        problemClass(input),
        maxUnknowns(),
        options(),
        root.has("probe") ? words("probe") : List.of(),
        text("install", ""));
  }

  private String text(String key, String absent) {
    return root.find(key).map(Json::text).orElse(absent);
  }

  private List<String> words(String key) {
    JsonNode list = root.node().path(key);
    List<String> words = new ArrayList<>();
    list.forEach(word -> words.add(word.isTextual() || word.isNumber() ? word.asText() : "\0"));
    if (!list.isArray()
        || words.isEmpty()
        || words.get(0).isBlank()
        || words.stream().anyMatch(word -> word.contains("\0"))) {
      throw new InputException(
          key
              + " must be a list of the program and each of its arguments, such as [\"python3\","
              + " \"solve.py\"]. No shell splits it.");
    }
    return List.copyOf(words);
  }

  /** A command that places neither file gets both at its end. */
  private List<String> command() {
    List<String> words = words("command");
    List<String> used =
        words.stream()
            .flatMap(word -> PLACEHOLDER.matcher(word).results())
            .map(MatchResult::group)
            .toList();
    for (String placeholder : used) {
      if (!Registration.PLACEHOLDERS.contains(placeholder)) {
        throw new InputException(
            "command holds "
                + placeholder
                + ". The placeholders are "
                + String.join(", ", Registration.PLACEHOLDERS)
                + ".");
      }
    }
    if (used.contains("{problem}") != used.contains("{solution}")) {
      throw new InputException(
          "command must hold both {problem} and {solution}, or neither to get both at its end.");
    }
    return used.contains("{problem}")
        ? words
        : Stream.concat(words.stream(), Stream.of("{problem}", "{solution}")).toList();
  }

  private ProblemClass problemClass(InputFormat input) {
    ProblemClass widest = input.widestClass;
    String given = text("problemClass", widest.name());
    List<ProblemClass> allowed =
        List.of(ProblemClass.values())
            .subList(0, List.of(ProblemClass.values()).indexOf(widest) + 1);
    return allowed.stream()
        .filter(type -> type.name().equalsIgnoreCase(given))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "problemClass is \""
                        + given
                        + "\". With the input "
                        + input.label()
                        + ", give one of "
                        + allowed
                        + "."));
  }

  private long maxUnknowns() {
    Optional<Json> given = root.find("maxUnknowns");
    // Not Json.number(), which refuses 1e999: here that means no limit.
    double most = given.map(json -> json.node().doubleValue()).orElse(Double.POSITIVE_INFINITY);
    if (!(most >= 1)) {
      throw given.orElseThrow().wrong("Give a number from 1.");
    }
    return (long) most;
  }

  private Map<String, String> options() {
    JsonNode given = root.node().path("options");
    Map<String, String> options = new TreeMap<>();
    for (Map.Entry<String, JsonNode> option : given.properties()) {
      options.put(option.getKey(), option.getValue().isTextual() ? option.getValue().asText() : "");
    }
    if ((root.has("options") && !given.isObject())
        || options.values().stream().anyMatch(String::isBlank)) {
      throw new InputException(
          "options must give each option a line of help, such as {\"step\": \"The step's"
              + " length.\"}.");
    }
    return Collections.unmodifiableMap(options);
  }
}

package org.fleetproof.solvers.internal.hosting.outside;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private final JsonNode root;

  private RegistrationFile(JsonNode root) {
    this.root = root;
  }

  /**
   * Reads a file.
   *
   * @throws InputException if it is not a valid registration
   */
  public static Registration read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new InputException("it has more than 1 MB, which no registration needs.");
      }
      // A link in the user's folder of solvers stands for the file beside its scripts.
      Path folder = Objects.requireNonNull(file.toRealPath().getParent());
      return new RegistrationFile(JSON.readTree(bytes)).registration(folder);
    } catch (JsonProcessingException e) {
      throw new InputException(file + ": it is not JSON. " + JsonFaults.describe(e), e);
    } catch (IOException e) {
      throw new InputException(file + ": it cannot be read. Check that it is yours to read.", e);
    } catch (InputException e) {
      throw e.in(file.toString());
    }
  }

  private Registration registration(Path folder) {
    checkKeys();
    String name = text("name", "");
    if (!Registration.isName(name)) {
      throw new InputException(
          "name is \""
              + name
              + "\". Give up to 40 lower-case letters, digits and hyphens, such as \"my-solver\".");
    }
    String input = input();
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

  private void checkKeys() {
    if (!root.isObject()) {
      throw new InputException(
          "it holds no JSON object. Write {\"name\": ..., \"command\": [...]}.");
    }
    JsonNode format = root.path("format");
    if (!format.isMissingNode() && !(format.isInt() && format.intValue() == 1)) {
      throw new InputException(
          "format is "
              + format
              + ", but this Fleetproof reads format 1. A later format needs a later Fleetproof.");
    }
    for (Map.Entry<String, JsonNode> entry : root.properties()) {
      if (!KEYS.contains(entry.getKey())) {
        throw new InputException(
            "a solver's registration has no key \""
                + entry.getKey()
                + "\". Its keys are "
                + String.join(", ", KEYS)
                + ".");
      }
    }
  }

  private String text(String key, String absent) {
    JsonNode value = root.path(key);
    if (!value.isMissingNode() && !value.isTextual()) {
      throw new InputException(key + " is " + value + ". Give text in quotes.");
    }
    return value.asText(absent);
  }

  private List<String> words(String key) {
    JsonNode list = root.path(key);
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

  private String input() {
    String input = text("input", Registration.CONIC);
    List<String> formats = Exchanges.formats();
    if (!formats.contains(input)) {
      throw new InputException(
          "input is \"" + input + "\". Give one of " + String.join(", ", formats) + ".");
    }
    return input;
  }

  private ProblemClass problemClass(String input) {
    ProblemClass widest = Exchanges.widestClass(input);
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
                        + input
                        + ", give one of "
                        + allowed
                        + "."));
  }

  private long maxUnknowns() {
    JsonNode value = root.path("maxUnknowns");
    if (!value.isMissingNode() && !(value.isNumber() && value.doubleValue() >= 1)) {
      throw new InputException("maxUnknowns is " + value + ". Give a number from 1.");
    }
    return value.isMissingNode() ? Long.MAX_VALUE : (long) value.doubleValue();
  }

  private Map<String, String> options() {
    JsonNode given = root.path("options");
    Map<String, String> options = new TreeMap<>();
    given
        .properties()
        .forEach(
            option ->
                options.put(
                    option.getKey(),
                    option.getValue().isTextual() ? option.getValue().asText() : ""));
    if ((!given.isMissingNode() && !given.isObject())
        || options.values().stream().anyMatch(String::isBlank)) {
      throw new InputException(
          "options must give each option a line of help, such as {\"step\": \"The step's"
              + " length.\"}.");
    }
    return Collections.unmodifiableMap(options);
  }
}

package org.fleetproof.formats.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fleetproof.formats.files.TextFile;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.InputException;

/**
 * A JSON value that knows its path, such as {@code modes[1].maxShare}, so that every error names
 * the place. Errors leave out the file: add it with {@link InputException#in}.
 */
public final class Json {
  private static final int FORMAT = 1;

  private final JsonNode node;
  private final String path;

  private Json(JsonNode node, String path) {
    this.node = node;
    this.path = path;
  }

  /** Reads a file in any usual encoding, with comments and trailing commas but no duplicate key. */
  public static Json read(Path file) {
    return parse(TextFile.read(file));
  }

  /** Parses a file's text. In some code pages a letter's second byte looks like a backslash. */
  public static Json parse(TextFile file) {
    try {
      return parse(file.text());
    } catch (InputException e) {
      throw file.guessedEncoding().isEmpty()
          ? e
          : new InputException(
              e.getMessage() + " The file is not in UTF-8, which may be the cause: save it so.", e);
    }
  }

  public static Json parse(String text) {
    return new Json(JsonSyntax.parse(text), "");
  }

  /** The values of a text that may hold several in a row, as JSON Lines does. */
  public static List<JsonNode> parseAll(String text) {
    return JsonSyntax.parseAll(text);
  }

  /**
   * Shows a UTF-8 file's values in turn while more are wanted, with only one in memory at a time.
   *
   * @param mostBytes the most that one value may take
   */
  public static void readEach(Path file, long mostBytes, Predicate<Json> wantsMore)
      throws IOException {
    JsonSyntax.readEach(file, mostBytes, node -> wantsMore.test(new Json(node, "")));
  }

  public JsonNode node() {
    return node;
  }

  /** The path from the top of the file; empty at the top. */
  public String path() {
    return path;
  }

  /** Requires {@code "format": 1}. Call it first, as a newer format may have other keys. */
  public Json checkFormat() {
    if (!object().has("format")) {
      throw new InputException("format is missing. Add \"format\": 1.");
    }
    Json format = get("format");
    if (format.integer() != FORMAT) {
      throw format.wrong(
          "This version of Fleetproof reads format 1."
              + (format.integer() > FORMAT ? " The file needs a newer version." : ""));
    }
    return this;
  }

  /** Requires an object with no keys but these. */
  public Json allow(String... keys) {
    return allow(List.of(keys));
  }

  public Json allow(Collection<String> keys) {
    for (String key : keys()) {
      if (!keys.contains(key)) {
        throw new InputException(
            pathOf(Spelling.shorten(key))
                + " is an unknown key."
                + Spelling.hint(key, keys, "The keys here are"));
      }
    }
    return this;
  }

  /** An object's keys, in the file's order. */
  public List<String> keys() {
    return object().properties().stream().map(Map.Entry::getKey).toList();
  }

  /** Whether an object has the key. A key set to null counts as absent. */
  public boolean has(String key) {
    return object().hasNonNull(key);
  }

  public Optional<Json> find(String key) {
    return has(key) ? Optional.of(new Json(node.get(key), pathOf(key))) : Optional.empty();
  }

  public Json get(String key) {
    return find(key).orElseThrow(() -> new InputException(pathOf(key) + " is missing. Add it."));
  }

  public List<Json> list() {
    if (!node.isArray()) {
      throw wrong("Give a list: [...].");
    }
    return IntStream.range(0, node.size())
        .mapToObj(i -> new Json(node.get(i), path + "[" + i + "]"))
        .toList();
  }

  public String text() {
    if (!node.isTextual()) {
      throw wrong("Give text in quotation marks.");
    }
    return node.textValue();
  }

  /** Text that is compared with other text: an accent is the same however it is stored. */
  public String name() {
    return Normalizer.normalize(text(), Normalizer.Form.NFC);
  }

  /** A finite number. */
  public double number() {
    if (!node.isNumber()) {
      throw wrong(
          node.isTextual()
              ? "Give a number, without quotation marks or a unit, and with a decimal point."
              : "Give a number.");
    }
    if (!Double.isFinite(node.doubleValue())) {
      throw wrong("Give a finite number.");
    }
    return node.doubleValue();
  }

  /** A whole number, however it is written: 20, 20.0 or 2e1. */
  public int integer() {
    double value = number();
    if (value != Math.rint(value)) {
      throw wrong("Give a whole number.");
    }
    if (Math.abs(value) > Integer.MAX_VALUE) {
      throw wrong("That is past the limit of " + Integer.MAX_VALUE + ".");
    }
    return (int) value;
  }

  public boolean bool() {
    if (!node.isBoolean()) {
      throw wrong("Give true or false.");
    }
    return node.booleanValue();
  }

  /** The constant with this name in any letter case, with a hyphen for each underscore. */
  public <E extends Enum<E>> E choice(Class<E> type) {
    Map<String, E> choices = new LinkedHashMap<>();
    for (E choice : type.getEnumConstants()) {
      choices.put(choice.name().toLowerCase(Locale.ROOT).replace('_', '-'), choice);
    }
    E chosen = choices.get(text().strip().toLowerCase(Locale.ROOT));
    if (chosen == null) {
      throw wrong("Give one of " + Spelling.list(choices.keySet()) + ".");
    }
    return chosen;
  }

  /** An error that shows this value in its place, followed by the fix. */
  public InputException wrong(String fix) {
    String shown =
        node.isNumber() ? Numbers.plain(node.doubleValue()) : Spelling.shorten(node.toString());
    return new InputException(
        (path.isEmpty() ? "the content" : path) + " is " + shown + ". " + fix);
  }

  /** Runs a step whose errors do not know this place, and puts it in front of them. */
  public <T> T within(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw e.in(path);
    }
  }

  /** A copy with the value at a path replaced by this JSON text; the text null removes a key. */
  public Json with(String keyPath, String valueText) {
    JsonNode copy = node.deepCopy();
    KeyPath.set(copy, keyPath, new Json(copy, keyPath).within(() -> JsonSyntax.parse(valueText)));
    return new Json(copy, path);
  }

  public Json without(String key) {
    return new Json(object().deepCopy().without(key), path);
  }

  /** Whether the two say the same, whatever the order of keys and the spelling of numbers. */
  public boolean sameAs(Json other) {
    return node.equals(
        (a, b) ->
            a.isNumber() && b.isNumber()
                ? Double.compare(a.doubleValue(), b.doubleValue())
                : (a.equals(b) ? 0 : 1),
        other.node);
  }

  private ObjectNode object() {
    if (node instanceof ObjectNode object) {
      return object;
    }
    throw wrong("Give an object: {...}.");
  }

  private String pathOf(String key) {
    return path.isEmpty() ? key : path + "." + key;
  }
}

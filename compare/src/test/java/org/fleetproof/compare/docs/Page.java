package org.fleetproof.compare.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** A Markdown file, split into prose and fenced blocks. */
record Page(Path file, List<String> prose, List<Block> blocks) {
  /** A fenced block, with the number of its first line. */
  record Block(String language, int line, String text) {}

  private static final Pattern LINK = Pattern.compile("]\\(<?([^)\\s>]+)>?(?: \"[^\"]*\")?\\)");
  private static final Pattern CODE = Pattern.compile("`[^`]*`");
  private static final Pattern HEADING = Pattern.compile("^#+ +(.*)");

  static Page read(Path file) throws IOException {
    List<String> prose = new ArrayList<>();
    List<Block> blocks = new ArrayList<>();
    List<String> lines = Files.readAllLines(file);
    int next = 0;
    while (next < lines.size()) {
      String line = lines.get(next++).strip();
      if (!line.startsWith("```")) {
        prose.add(line);
        continue;
      }
      int first = next;
      while (!lines.get(next).strip().equals("```")) {
        next++;
      }
      String text = String.join("\n", lines.subList(first, next++)).stripIndent();
      blocks.add(new Block(line.substring(3).strip(), first + 1, text));
    }
    return new Page(file, prose, blocks);
  }

  /** The targets of links and images that name no scheme. */
  List<String> relativeLinks() {
    return prose.stream()
        .flatMap(line -> LINK.matcher(CODE.matcher(line).replaceAll("")).results())
        .map(match -> match.group(1))
        .filter(target -> !target.contains(":"))
        .toList();
  }

  /** The headings as GitHub spells them in links. */
  List<String> anchors() {
    return prose.stream()
        .flatMap(line -> HEADING.matcher(line).results())
        .map(match -> match.group(1).toLowerCase(Locale.ROOT))
        .map(heading -> heading.replaceAll("[^\\p{L}\\p{N}_ -]", "").replace(' ', '-'))
        .toList();
  }
}

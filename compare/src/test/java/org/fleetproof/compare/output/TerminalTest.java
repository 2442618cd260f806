package org.fleetproof.compare.output;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.fleetproof.compare.document.Document;
import org.fleetproof.compare.document.Part.Paragraph;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.render.TerminalText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TerminalTest {
  private static final String HOSTILE = "a\u001b[2Jb\r\nc\u009b\u202e\u0007é";

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private Terminal piped() {
    return new Terminal(out, err, false, Map.of("TERM", "xterm"));
  }

  @ParameterizedTest
  @CsvSource({
    "true, xterm, '', true",
    "true, xterm, 1, false",
    "true, dumb, '', false",
    "false, xterm, '', false"
  })
  void colourNeedsAWatchedTerminalAndNoObjection(
      boolean interactive, String term, String noColor, boolean coloured) {
    Terminal terminal =
        new Terminal(out, err, interactive, Map.of("TERM", term, "NO_COLOR", noColor));
    Document document = Document.of("test", new Paragraph(Style.GOOD, "pass"));
    terminal.printRendered(TerminalText.of(document, terminal.hasColour()));

    assertThat(out.toString().strip()).isEqualTo(coloured ? "\u001b[32mpass\u001b[0m" : "pass");
  }

  @Test
  void usersTextCannotSteerTheTerminal() {
    Terminal terminal = piped();
    terminal.print(HOSTILE);
    terminal.printRendered(
        lines(Table.of("", List.of(HOSTILE)).words(HOSTILE, text -> text).build()));
    terminal.note(HOSTILE);

    assertThat(out.toString().lines())
        .hasSize(3)
        .containsOnly("a\\u001b[2Jb\\u000d\\u000ac\\u009b\\u202e\\u0007é");
    assertThat(err.toString()).doesNotContain("\u001b", "\u009b", "\u202e", "\u0007");
  }

  @Test
  void jsonKeepsTextAndHasNullForNumbersThatAreNotFinite() throws IOException {
    record Figures(
        String name, double nan, List<Double> infinite, OptionalDouble absent, double small) {}
    piped()
        .printJson(
            new Figures(
                HOSTILE,
                Double.NaN,
                List.of(Double.NEGATIVE_INFINITY),
                OptionalDouble.empty(),
                1.25e-9));

    JsonNode json = new ObjectMapper().readTree(out.toString());
    assertThat(out.toString()).matches("[ -~\\r\\n]*");
    assertThat(json.get("name").asText()).isEqualTo(HOSTILE);
    assertThat(json.get("nan").isNull()).isTrue();
    assertThat(json.at("/infinite/0").isNull()).isTrue();
    assertThat(json.get("absent").isNull()).isTrue();
    assertThat(json.get("small").asDouble()).isEqualTo(1.25e-9);
  }

  @Test
  void tablesAlignWordsLeftAndFiguresRight() {
    List<List<String>> rows =
        List.of(List.of("a", "100"), List.of("longer", "2"), List.of("b", ""));

    assertThat(lines(new Table("", "", List.of("name", "n"), 1, rows)))
        .containsExactly("name      n", "a       100", "longer    2", "b");
  }

  private static List<String> lines(Table table) {
    return TerminalText.of(Document.of("test", Section.of("", table)), false);
  }
}

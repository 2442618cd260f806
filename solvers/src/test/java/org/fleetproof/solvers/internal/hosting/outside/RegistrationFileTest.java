package org.fleetproof.solvers.internal.hosting.outside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fleetproof.model.InputException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegistrationFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsAFileAsEditorsSaveIt(String encoding) throws IOException {
    String text = "\uFEFF{\r\n// mine\r\n\"name\": \"mine\", \"command\": [\"./l\u00f6se\", 3,],}";
    Path file = Files.writeString(folder.resolve("mine.json"), text, Charset.forName(encoding));
    assertThat(RegistrationFile.read(file).command())
        .containsExactly("./l\u00f6se", "3", "{problem}", "{solution}");
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2.5, 2", "3e9, 3000000000", "1e999, 9223372036854775807"})
  void maxUnknownsIsAnyNumberFromOne(String written, long meant) throws IOException {
    String text = "{\"name\": \"a\", \"command\": [\"x\"], \"maxUnknowns\": " + written + "}";
    Path file = Files.writeString(folder.resolve("a.json"), text);
    assertThat(RegistrationFile.read(file).maxUnknowns()).isEqualTo(meant);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '' | it is empty
          [] | Give an object
          {"name": "a" | line 1, column 13: this is not valid JSON
          {"name": "a", "name": "b"} | duplicate key
          {"format": 2, "later": 1} | reads format 1
          {"name": "My Solver", "command": ["x"]} | lower-case letters
          {"name": "a", "comand": ["x"]} | comand is an unknown key
          {"name": "a", "command": "python3 solve.py"} | No shell splits it
          {"name": "a", "command": []} | must be a list
          {"name": "a", "command": ["x", "{input}"]} | The placeholders are {problem}
          {"name": "a", "command": ["x", "{problem}"]} | both {problem} and {solution}
          {"name": "a", "command": ["x"], "input": "lp"} | Give one of "conic"
          {"name": "a", "command": ["x"], "problemClass": "CONVEX"} | [LP, QP, SOCP]
          {"name": "a", "command": ["x"], "maxUnknowns": "many"} | a number from 1
          {"name": "a", "command": ["x"], "options": ["step"]} | a line of help
          """)
  void namesTheFileAndTheFix(String text, String advice) throws IOException {
    Path file = Files.writeString(folder.resolve("bad.json"), text);
    assertThatThrownBy(() -> RegistrationFile.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(file.toString())
        .hasMessageContaining(advice);
  }
}

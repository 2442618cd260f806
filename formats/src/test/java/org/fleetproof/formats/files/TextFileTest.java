package org.fleetproof.formats.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "windows-1252", "UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void oneUnusualLetterAmongDigitsOrWordsIsKept(String encoding) {
    for (String unit : List.of("¢/kWh", "øre/kWh", "öre/kWh", "m€/kWh", "£/MWh")) {
      for (String row : List.of("2024-01-01T10:00Z,7.5", "the start of the hour,and the price")) {
        String text = "time,price (" + unit + ")\n" + (row + "\n").repeat(3);

        assertThat(TextFile.of(text.getBytes(Charset.forName(encoding))).text()).isEqualTo(text);
      }
    }
  }
}

package org.fleetproof.formats.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.fleetproof.model.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A damaged file is refused in words or loads as a well-formed program. Nothing else happens. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DamagedFilesTest {
  private static final List<String> WORDS =
      List.of(
          "",
          "-1",
          "0",
          "2147483647",
          "1e308",
          "-1e30",
          "inf",
          "NaN",
          "\n",
          "RHS",
          "QR",
          "a",
          "\u001b[2J",
          "é");

  @TempDir Path folder;

  private byte[] exported(String name) throws IOException {
    if (name.endsWith(".lp")) {
      return Samples.LP.getBytes(StandardCharsets.UTF_8);
    }
    Path file = folder.resolve(name);
    ProgramFiles.write(Samples.read(folder, "source.qps", Samples.QPS), file);
    return Files.readAllBytes(file);
  }

  /** Empty if the file is refused, or is read with the warning that it may be cut. */
  private Optional<String> load(String name, byte[] bytes) throws IOException {
    // Some file systems flush a file that is overwritten in place.
    Files.deleteIfExists(folder.resolve(name));
    Path file = Files.write(folder.resolve(name), bytes);
    try {
      ProgramFile read = ProgramFiles.read(file, false);
      String description = Samples.describe(read.program());
      assertThat(description).doesNotContain("NaN");
      boolean warned = read.notes().stream().anyMatch(note -> note.contains("cut short"));
      return warned ? Optional.empty() : Optional.of(description);
    } catch (InputException e) {
      assertThat(e.getMessage())
          .startsWith(file + ": ")
          .doesNotContain("Exception", "null")
          .doesNotContainPattern("\\p{Cc}");
      return Optional.empty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.qps", "a.lp", "a.cbf", "a.qps.gz", "a.cbf.gz"})
  void noCutLoadsAsAnotherProgram(String name) throws IOException {
    byte[] whole = exported(name);
    String expected = load(name, whole).orElseThrow();
    for (int length = 0; length < whole.length; length++) {
      assertThat(load(name, Arrays.copyOf(whole, length)).orElse(expected))
          .as("cut at " + length)
          .isEqualTo(expected);
    }
  }

  @Test
  void aCbfFileWithoutOurEndMarkLosesNoSectionUnnoticed() throws IOException {
    byte[] whole = Samples.CBF.getBytes(StandardCharsets.UTF_8);
    String expected = load("a.cbf", whole).orElseThrow();
    for (int length = 0; length < whole.length; length++) {
      assertThat(load("a.cbf", Arrays.copyOf(whole, length)).orElse(expected))
          .as("cut at " + length)
          .isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.qps", "a.lp", "a.cbf", "a.cbf.gz"})
  void garbledFilesGiveOnlyClearErrors(String name) throws IOException {
    byte[] whole = exported(name);
    Random random = new Random(name.hashCode());
    int refused = 0;
    for (int trial = 0; trial < 1000; trial++) {
      byte[] bytes = whole;
      for (int faults = 1 + random.nextInt(3); faults > 0; faults--) {
        bytes = garble(bytes, random);
      }
      refused += load(name, bytes).isEmpty() ? 1 : 0;
    }
    assertThat(refused).isGreaterThan(500);
  }

  private static byte[] garble(byte[] bytes, Random random) {
    if (random.nextInt(4) == 0) {
      byte[] changed = bytes.clone();
      changed[random.nextInt(bytes.length)] = (byte) random.nextInt();
      return changed;
    }
    boolean byLine = random.nextBoolean();
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    List<String> parts =
        new ArrayList<>(List.of(text.split(byLine ? "(?<=\n)" : "(?<=\\s)|(?=\\s)", -1)));
    int one = random.nextInt(parts.size());
    int other = random.nextInt(parts.size());
    switch (random.nextInt(3)) {
      case 0 -> Collections.swap(parts, one, other);
      case 1 -> parts.add(one, parts.get(other));
      default -> parts.set(one, WORDS.get(random.nextInt(WORDS.size())));
    }
    return String.join("", parts).getBytes(StandardCharsets.ISO_8859_1);
  }

  @ParameterizedTest
  @CsvSource({"0, binary data", "32, longer than the limit", "10, MB of text"})
  void tenGigabytesInAGzipAreRefusedAtOnce(byte filler, String reason) throws IOException {
    byte[] block = new byte[10_000_000];
    Arrays.fill(block, filler);
    ByteArrayOutputStream member = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(member)) {
      out.write(block);
    }
    for (String name : List.of("bomb.mps.gz", "bomb.cbf.gz")) {
      try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
        for (int copy = 0; copy < 1000; copy++) {
          member.writeTo(out);
        }
      }
      assertThatThrownBy(() -> ProgramFiles.read(folder.resolve(name), false).program())
          .isInstanceOf(InputException.class)
          .hasMessageContaining(reason);
    }
  }
}

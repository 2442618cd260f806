package org.fleetproof.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.fleetproof.model.InputException;
import org.fleetproof.model.testing.Scenarios;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Three made-up vehicles at 45.5%, 100% and 8%, saved in many ways. */
class VehicleFileTest {
  private static final double[] SOCS = {0.455, 1, 0.08};
  private static final String CLEAN = "vehicle,soc\nvan-1,45.5\nvan-2,100\nvan-3,8\n";

  @TempDir Path folder;

  private double[] read(String text, String keys) throws IOException {
    return Depot.socs(Files.writeString(folder.resolve("fleet.csv"), text), keys);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "0.455\n1\n0.08",
        "0,455\n1,0\n0,08",
        "SoC\n45,5\n100\n8\n",
        "Fleet list\nSoC\n45,5 %\n100 %\n8 %\n",
        "id,SoC (%)\n1,45.5\n2,100\n3,8\n",
        "id;battery (kWh);State of charge\n1;60;0,455\n2;75;1\n3;60;0,08\n",
        "Depot,North\nVehicles,3\n\n" + CLEAN + "Average,51.2\n",
        "vehicle,soc\n,%\n#1,45.5\n\n#2,100\n# away\n#3,8\n",
        "vehicle,arrival,soc\na,,45.5\nb,2024-01-01 10:00,100\nc,2024-01-01 11:00,8\n",
        "[0.455, 1, 0.08]",
        "{\"vehicles\": [{\"id\": 1, \"soc\": 45.5}, {\"id\": 2, \"soc\": 100}, {\"id\": 3,"
            + " \"soc\": 8}]}"
      })
  void everyFormGivesTheSameFleet(String text) throws IOException {
    assertThat(read(text, "")).containsExactly(SOCS, within(1e-12));
  }

  @Test
  void packedFilesAreUnpacked() throws IOException {
    Path gzip = folder.resolve("fleet.csv.gz");
    Path zip = folder.resolve("fleet.zip");
    try (OutputStream first = new GZIPOutputStream(Files.newOutputStream(gzip));
        ZipOutputStream second = new ZipOutputStream(Files.newOutputStream(zip))) {
      first.write(CLEAN.getBytes(StandardCharsets.UTF_8));
      second.putNextEntry(new ZipEntry("fleet.csv"));
      second.write(CLEAN.getBytes(StandardCharsets.UTF_8));
    }
    assertThat(Depot.socs(gzip, "")).containsExactly(SOCS, within(1e-12));
    assertThat(Depot.socs(zip, "")).containsExactly(SOCS, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "n/a", "inf", "#DIV/0!", "about 45", "flat", "-", "-3", "120"})
  void aBadValueInAnyRowIsReportedAndNeverDropped(String bad) {
    for (String good : List.of("45.5", "100", "8")) {
      assertThatThrownBy(() -> read(CLEAN.replace("," + good, "," + bad), ""))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("fleet.csv", "line ");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          soc/0.4/0.5/1.2           | look like fractions | unit: 'percent' | 0.004
          soc (%)/0.4/0.5           | look like fractions | unit: 'fraction' | 0.4
          soc in,soc out/40,80/5,90 | several columns     | column: 'soc in' | 0.4
          1,40/2,50                 | one number or two   | decimal: '.', column: 2 | 0.4
          """)
  void aDoubtNamesTheKeyThatSettlesIt(String lines, String cause, String keys, double first)
      throws IOException {
    String text = lines.replace('/', '\n');
    assertThatThrownBy(() -> read(text, ""))
        .hasMessageContainingAll(cause, '"' + keys.substring(0, keys.indexOf(':')) + '"');
    assertThat(read(text, keys)[0]).isCloseTo(first, within(1e-12));
  }

  @Test
  void aVehicleOnAFaceIsInTheCellAboveAndAFullOneInTheLast() throws IOException {
    Path file = Files.writeString(folder.resolve("fleet.csv"), "soc\n29\n100\n");
    Depot depot = new Depot("2024-01-01T00:00Z", 1, 60).set("socCells", "100");
    double[] shares =
        Scenarios.initialShares(depot.set("fleet", Depot.file(file, "mode: 'idle'")).model());
    assertThat(new double[] {shares[29], shares[99]}).containsExactly(0.5, 0.5);
  }
}

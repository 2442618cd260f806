package org.fleetproof.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.testing.Surroundings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each public file against its raw text. The rows of these files follow each other in real time, so
 * with one step for each row the k-th step must hold the k-th value, whatever the clocks do.
 */
class PublishedFilesTest {
  private static Path data(String file) {
    return Surroundings.shared("data/" + file);
  }

  /** The first group of each match, as a number. */
  private static double[] raw(String file, String regex, double factor) throws IOException {
    return Pattern.compile(regex, Pattern.MULTILINE)
        .matcher(Files.readString(data(file)))
        .results()
        .mapToDouble(match -> factor * Double.parseDouble(match.group(1).replace(',', '.')))
        .toArray();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          entsoe_old_DE-LU_2024-05-10_negative.csv      | 2024-05-10T00:00+02:00 | 168 | 3600 | "([-\\d.]+)","EUR" | ``
          entsoe_old_FR_2022-03-26_dst-spring.csv       | 2022-03-26T00:00+01:00 |  71 | 3600 | "([-\\d.]+)","EUR" | ``
          entsoe_old_FR_2022-10-29_dst-autumn.csv       | 2022-10-29T00:00+02:00 |  73 | 3600 | "([-\\d.]+)","EUR" | ``
          entsoe_new_FI_2025-03-29_15min_dst-spring.csv | 2025-03-29T01:00+02:00 | 284 |  900 | Sequence","([-\\d.]+)" | ``
          entsoe_new_FI_2025-10-25_15min_dst-autumn.csv | 2025-10-24T22:00Z      | 292 |  900 | Sequence","([-\\d.]+)" | ``
          awattar_AT_2023-07-02_negative.json           | 2023-07-02T00:00+02:00 |  24 | 3600 | marketprice": ([-\\d.]+) | ``
          nordpool_dataportal_FI_2025-05-07_15min.json  | 2025-05-06T22:00Z      |  96 |  900 | "FI":([-\\d.]+) | unit: 'per MWh'
          smard_2024-10-26_hourly_dst-autumn.csv        | 2024-10-26T00:00+02:00 |  73 | 3600 | ^\\d[^;]*;[^;]*;([^;]*) | column: 'Deutschland/Luxemburg', zone: 'Europe/Berlin'
          smard_2024-05-11_quarterhour_gaps_negative.csv | 2024-05-11T00:00+02:00 | 192 | 900 | ^\\d(?:[^;]*;){16}([^;]*) | column: 'Italien (Nord)'
          smard_2024-05-11_quarterhour_gaps_negative.csv | 2024-05-11T00:00+02:00 | 48 | 3600 | ^\\d[^;]*:00;[^;]*;([^;]*) | column: 'Deutschland'
          aemo_PRICE_AND_DEMAND_202401_TAS1.csv         | 2023-12-31T14:00Z      | 864 |  300 | ,([-\\d.]+),TRADE | column: 'RRP', unit: 'per MWh', stamps: 'end', zone: '+10:00'
          pjm_da_hrl_lmps_2025-05-01.csv                | 2025-05-01T00:00-04:00 |  48 | 3600 | ,WESTERN HUB,,,HUB,,[^,]*,([^,]*) | column: 'total_lmp_da', unit: 'per MWh', where: {pnode_name: 'WESTERN HUB'}
          pjm_da_hrl_lmps_2025-05-01.csv                | 2025-05-01T04:00Z      |  48 | 3600 | ,WESTERN HUB,,,HUB,,[^,]*,([^,]*) | column: 10, timeColumn: 2, unit: 'per MWh', where: {pnode_id: 51288}
          """)
  void pricesPerMegawattHour(
      String name, String start, int rows, int seconds, String regex, String keys)
      throws IOException {
    String file = "prices/" + name;
    assertThat(new Depot(start, rows, seconds).prices(data(file), keys))
        .containsExactly(raw(file, regex, 1e-3), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "zone: 'Europe/Copenhagen'",
        "timeColumn: 'HourDK', zone: 'Europe/Copenhagen'"
      })
  void newestFirstInTwoZones(String keys) throws IOException {
    String file = "prices/energidataservice_elspotprices_DK2_2021-10-29_dst-autumn.csv";
    double[] newestFirst = raw(file, ";([-\\d,]+)$", 1e-3);
    double[] expected = IntStream.range(0, 97).mapToDouble(k -> newestFirst[96 - k]).toArray();
    assertThat(
            new Depot("2021-10-28T22:00Z", 97, 3600)
                .prices(data(file), "column: 'SpotPriceEUR', unit: 'per MWh', " + keys))
        .containsExactly(expected, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"unit: 'per kWh', scale: 0.01", "unit: 'p/kWh', column: 5, timeColumn: 1"})
  void penceWithNoHeader(String keys) throws IOException {
    String file = "prices/octopus_agile_A_2020-05-22_negative.csv";
    assertThat(new Depot("2020-05-22T01:00+01:00", 192, 1800).prices(data(file), keys))
        .containsExactly(raw(file, "England,([-\\d.]+)", 0.01), within(1e-12));
  }

  @Test
  void buildingLoadWithGaps() throws IOException {
    Path file = data("signals/lbnl_building_load_kw_2013-08_15min.csv");
    List<String> lines = Files.readAllLines(file);
    double[] held = new double[lines.size()];
    for (int row = 0; row < held.length; row++) {
      String cell = lines.get(row).split(",", -1)[1];
      held[row] = cell.equals("nan") ? held[row - 1] : Double.parseDouble(cell);
    }
    Depot fortnight = new Depot("2013-08-01T00:00-07:00", 1344, 900);
    assertThatThrownBy(() -> fortnight.baseLoadKw(file, "unit: 'kW'"))
        .hasMessageContainingAll("line 431", "gap");
    assertThat(fortnight.baseLoadKw(file, "unit: 'kW', gaps: 'hold'"))
        .containsExactly(held, within(1e-9));
    assertThat(new Depot("2013-08-01T00:00-07:00", 96, 900).baseLoadKw(file, "unit: 'kW'"))
        .containsExactly(Arrays.copyOf(held, 96), within(1e-9));
  }

  @Test
  void solarOutputInWatts() throws IOException {
    String file = "signals/nrel_serf_east_pv_2016-07_15min.csv";
    assertThat(new Depot("2016-07-01T07:00Z", 1344, 900).baseLoadKw(data(file), "unit: 'W'"))
        .containsExactly(raw(file, "^\\d.*,(.+)$", 0.001), within(1e-9));
  }

  @Test
  void chargingSessions() throws IOException {
    String file = "fleets/desl_epfl_sessions_2023-04_to_07.csv";
    assertThat(Depot.socs(data(file), "column: 'SOC arrival'"))
        .hasSize(553)
        .containsExactly(raw(file, "^\\d(?:[^,]*,){11}([^,]*)", 0.01), within(1e-12));
  }

  @Test
  void aWorkbookIsAFleetAndASessionLog(@TempDir Path folder) throws IOException {
    Path book = data("sessions/epfl-desl.xlsx");
    double[] extract =
        Depot.socs(data("fleets/desl_epfl_sessions_2023-04_to_07.csv"), "column: 'SOC arrival'");
    double[] all = Depot.socs(book, "column: 'SOC arrival'");
    assertThat(all).hasSize(1878).contains(extract, within(1e-9));
    String keys =
        "arrival: 'Arrival', departure: 'Departure', energy: 'Energy (Wh)', zone: 'Europe/Zurich',"
            + " chargerKw: 50, unservedPerKwh: 1";
    Path log =
        Files.writeString(
            folder.resolve("log.json"),
            "{format: 1, name: 'log', start: '2023-05-02T00:00+02:00', horizonHours: 24,"
                + " stepSeconds: 300, sessions: "
                + Depot.file(book, keys)
                + "}");
    assertThat(Cases.load(log.toString()).sessionLog().orElseThrow().counted()).isEqualTo(9);
  }

  @Test
  void marketDayNeedsNoExtraKeyAndSaysHowItWasRead() {
    Case loaded = Cases.load(Surroundings.shared("cases/market-day.json").toString());
    assertThat(((FleetModel) loaded.problem()).scenario().vehicles()).isEqualTo(553);
    assertThat(String.join(" ", loaded.notes()))
        .contains("unit percent", "unit per MWh", "zone CET with summer time, from the header");
    assertThat(loaded.storedOptimum()).isEmpty();
  }
}

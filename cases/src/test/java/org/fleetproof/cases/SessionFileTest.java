package org.fleetproof.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fleetproof.cases.SessionLog.LeftOut;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.Sessions;
import org.fleetproof.model.sessions.SessionStays;
import org.fleetproof.model.testing.Surroundings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SessionFileTest {
  private static final String CASE =
      """
      {format: 1, name: 'log', start: '2024-05-13T00:00+02:00', horizonHours: 24, stepSeconds: 3600,
       sessions: {file: 'log.csv', arrival: 'in', departure: 'out', energy: 'energy',
                  chargerKw: 11, unservedPerKwh: 1}}
      """;
  private static final String HEADER = "in,out,energy (kWh)\\n";
  private static final String ROW = "2024-05-13 08:00,2024-05-13 17:30,12.5\\n";

  @TempDir Path folder;

  /** Changes are "key=value", joined by "&". A backslash and n break the log's lines. */
  private Case load(String log, String changes) throws IOException {
    Files.writeString(folder.resolve("log.csv"), log.replace("\\n", "\n"));
    Map<String, String> keys = new LinkedHashMap<>();
    for (String change : changes.split("&", -1)) {
      if (change.contains("=")) {
        String[] parts = change.strip().split("=", 2);
        keys.put(parts[0].equals("start") ? "start" : "sessions." + parts[0], parts[1]);
      }
    }
    return Cases.load(Files.writeString(folder.resolve("case.json"), CASE).toString(), 1, keys);
  }

  private static Sessions sessions(Case loaded) {
    return ((FleetModel) loaded.problem()).scenario().sessions().orElseThrow();
  }

  private static List<Double> first(Case loaded) {
    Sessions log = sessions(loaded);
    return List.of(log.arriveHour(0), log.leaveHour(0), log.energyKwh(0), log.chargerKw(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          in;out;energy kWh\\n13.05.2024 08:00;13.05.2024 17:30;12,5 | -
          in,out,energy (Wh)\\n5/13/24 8:00 AM,5/13/24 5:30 PM,12500 | -
          in,out,energyWh\\n2024-05-13T06:00Z,2024-05-13T15:30Z,12500 | -
          in,out,Energy k Wh\\n1715580000,1715614200,12.5 | -
          in,out,energy\\n2024-05-13 07:00,2024-05-13 16:30,12500 | unit='Wh' & zone='Europe/London'
          in,out,energy\\n2024-05-13 08:00,17:30,12.5 kWh | -
          in (UTC),out,energy kWh\\n2024-05-13 06:00,2024-05-13 15:30,12.5 | -
          a,b,c,d,kWh\\n13/05/24,08:00,13/05/24,17:30,12.5 | arrival=['a','b'] & departure=[3,4] & energy=5
          in,out,energy kWh,max (W)\\n2024-05-13 08:00,17:30,12.5,11000 | chargerKw={column:'max'}
          in,out,energy kWh,max\\n2024-05-13 08:00,17:30,12.5,11 | chargerKw={column:'max'}
          site,in,out,energy kWh\\nA,2024-05-13 01:00,02:00,1\\nB,2024-05-13 08:00,17:30,12.5 | where={site:'B'}
          {"_items":[{"in":"Mon, 13 May 2024 06:00:00 GMT","out":"Mon, 13 May 2024 15:30:00 GMT","kWhDelivered":12.5}]} | energy='kWhDelivered'
          """)
  void everySpellingGivesTheSameSession(String log, String changes) throws IOException {
    assertThat(first(load(log, changes))).containsExactly(8.0, 17.5, 12.5, 11.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          2024-10-27 | 01:00,2024-10-27 04:00 | 1 | 5 | left out none
          2024-10-27 | 02:30,2024-10-27 04:00 | 2.5 | 5 | clocks go back
          2024-10-27 | 02:45,2024-10-27 02:15 | 2.75 | 3.25 | clocks go back
          2024-10-27 | 02:30 CET,2024-10-27 04:00 CET | 3.5 | 5 | left out none
          2024-03-31 | 02:30,2024-03-31 05:00 | 2.5 | 4 | clocks go forward
          2024-05-13 | 22:00,06:30 | 22 | 30.5 | taken on the next day
          """)
  void hoursAreRealHours(String day, String times, double arrive, double leave, String note)
      throws IOException {
    String offset = day.contains("-03-") ? "+01:00" : "+02:00";
    Case loaded =
        load(
            HEADER + day + " " + times + ",1",
            "start='" + day + "T00:00" + offset + "' & zone='Europe/Berlin'");

    assertThat(first(loaded)).startsWith(arrive, leave);
    assertThat(loaded.notes().get(0)).contains(note);
  }

  @Test
  void oneColumnOfDatesServesBothTimes() throws IOException {
    Case loaded =
        load(
            "day,in,out,energy (kWh)\\n2024-05-13,22:00,06:30,1",
            "arrival=['day','in'] & departure=['day','out']");

    assertThat(first(loaded)).startsWith(22.0, 30.5);
  }

  @Test
  void everyRowIsAccountedFor() throws IOException {
    Case loaded =
        load(
            """
            in,out,energy (kWh),kW
            2024-05-13 09:00,2024-05-14 09:00,2,7
            2024-05-13 00:00,2024-05-13 01:00,1,7
            2024-05-14 00:00,junk 1,junk,junk
            2024-05-12 23:59,2024-05-13 10:00,5,7
            ,2024-05-13 10:00,5,7
            2024-13-45 08:00,2024-05-13 10:00,5,7
            2024-05-13 08:00,,5,7
            2024-05-13 08:00,NA,5,7
            2024-05-13 08:00,still charging,5,7
            2024-05-13 08:00,NaT,0,7
            2024-05-13 08:00,2024-05-13 25:00,5,7
            2024-05-13 08:00,2024-05-13 10:00,-1,7
            2024-05-13 08:00,2024-05-13 10:00,,7
            2024-05-13 08:00,2024-05-13 10:00,5x,7
            2024-05-13 08:00,2024-05-13 08:00,5,7
            2024-05-13 08:00,2024-05-13 10:00,5,0
            2024-05-13 08:00,2024-05-13 10:00,5,fast
            """,
            "chargerKw={column:'kW'}");
    SessionLog log = loaded.sessionLog().orElseThrow();

    assertThat(first(loaded)).as("in the file's order").containsExactly(9.0, 33.0, 2.0, 7.0);
    assertThat(List.of(log.rows(), log.counted(), log.outsideHorizon())).containsExactly(17, 3, 1);
    assertThat(IntStream.range(0, 3).mapToObj(sessions(loaded)::id))
        .as("by their lines, and last the one that was plugged in")
        .containsExactly("2", "3", "5");
    assertThat(log.leftOut().stream().map(LeftOut::phrase))
        .containsExactly(
            "1 with no arrival (line 6)",
            "1 with an arrival that cannot be read (line 7)",
            "4 with no departure (line 8, line 9, line 10, ...)",
            "1 with a departure that cannot be read (line 12)",
            "2 with no positive energy (line 13, line 14)",
            "1 with an energy that cannot be read (line 15)",
            "1 with no positive stay (line 16)",
            "1 with no positive charger power (line 17)",
            "1 with a charger power that cannot be read (line 18)")
        .allMatch(loaded.notes().get(0)::contains);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          in,out,energy\\n2024-05-13 08:00,17:30,12.5 | - | Set sessions.unit to "kWh" or "Wh"
          in,out,energy (kW)\\n2024-05-13 08:00,17:30,12.5 | - | is in kW, which does not fit
          in,out,energy kWh,p\\n2024-05-13 08:00,17:30,1,7400 | chargerKw={column:'p'} | sessions.chargerKw.unit
          in,out,energy a kWh,energy b kWh\\n2024-05-13 08:00,17:30,1,2 | - | sessions.energy: "energy" fits several
          in,out,energy kWh\\n2024-05-13,2024-05-14,1 | - | sessions.arrival is column "in", whose dates have no time
          in,out,energy kWh\\n08:00,17:30,1 | - | Give sessions.arrival as two columns
          in,out,energy kWh\\n0024-05-13 08:00,17:30,1 | - | line 2: column "in" is "0024-05-13 08:00", whose year
          in,out,energy kWh\\n2024-05-13 08:00 IST,17:30,1 | - | a zone that is unknown
          in,out,energy kWh\\n2024-05-13 08:00,9.5,1 | - | Check sessions.departure
          in,out,energy kWh\\n01/02/2024 08:00,17:30,1 | - | Add "dateOrder"
          in,out,energy kWh\\n2024-05-13 08:00,17:30,0 | - | 1 with no positive energy (line 2)
          - | start=null | so the case needs a "start"
          - | departure='ot' | sessions.departure: it has no column "ot"
          - | arrival=['in'] | [date, time of day]
          - | unit='kW' | sessions.unit is "kW"
          - | chargerKw=0 | sessions.chargerKw is 0
          - | chargerKw='kW' | or {"column"
          - | minChargerKw='half' | or "full"
          - | id='name' | sessions.id: it has no column "name"
          - | arival='in' | Did you mean "arrival"?
          - | madeUp={} | both a file and madeUp
          """)
  void whatIsWrongOrOpenIsNamed(String log, String changes, String message) {
    assertThatThrownBy(() -> load(log.equals("-") ? HEADER + ROW : log, changes))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("case.json", message);
  }

  @Test
  void aDayWithNoSessionsIsValidAndSaysWhereTheLogLies() throws IOException {
    Case loaded = load(HEADER + "2023-01-02 08:00,17:30,1", "");
    assertThat(sessions(loaded).count()).isZero();
    assertThat(loaded.notes().get(0)).contains("arrivals run from 2023-01-02T08:00+02:00");
  }

  @Test
  void namesAreKeptAndWhereTakesAList() throws IOException {
    String log =
        "id,at,in,out,energy kWh\\n"
            + "007,A,2024-05-13 08:00,09:00,1\\n"
            + "x,B,2024-05-13 08:00,09:00,1\\n"
            + ",C,2024-05-13 08:00,09:00,1";
    Sessions read = sessions(load(log, "id='id' & station='at' & where={at:['c','A']}"));
    assertThat(
            IntStream.range(0, read.count()).mapToObj(s -> read.id(s) + " at " + read.station(s)))
        .containsExactly("007 at A", "4 at C");
    assertThatThrownBy(() -> load(log, "where={at:['A','D']}"))
        .hasMessageContaining("no row has \"D\"");
  }

  @Test
  void manyUnreadableTimesAreAnError() {
    assertThatThrownBy(() -> load(HEADER + ROW.repeat(20) + "13 Foo 24,17:30,1\\n".repeat(4), ""))
        .hasMessageContainingAll("line 22", "4 of 24 rows");
  }

  @Test
  void realLogsGiveTheIndependentCountsAndEnergies() throws IOException {
    Path expected = Surroundings.shared("cases/sites/expected.csv");
    List<String[]> logs =
        Files.readAllLines(expected).stream()
            .skip(1)
            .map(row -> row.split(",", -1))
            .filter(cells -> cells[0].startsWith("../depots/"))
            .toList();

    assertThat(logs).isNotEmpty();
    for (String[] cells : logs) {
      Case loaded = Cases.load(expected.resolveSibling(cells[0] + ".json").toString());
      SessionStays read = ((FleetModel) loaded.problem()).sessions().orElseThrow().stays();
      assertThat(read.count()).as(cells[0]).isEqualTo(Integer.parseInt(cells[1]));
      assertThat(read.needKwh()).isCloseTo(Double.parseDouble(cells[2]), within(1e-6));
    }
  }
}

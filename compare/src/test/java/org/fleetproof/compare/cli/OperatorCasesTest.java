package org.fleetproof.compare.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fleetproof.model.testing.Surroundings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small sites whose right schedules are known, and real days with optima from elsewhere. */
class OperatorCasesTest {
  @TempDir Path folder;

  private static Path shared(String name) {
    return Surroundings.shared("reports/schedules/" + name);
  }

  /** A copy of a case with one key of its sessions set, or removed if the value is empty. */
  private Path with(String name, String key, String value) throws IOException {
    ObjectNode json = (ObjectNode) new ObjectMapper().readTree(shared(name + ".json").toFile());
    ObjectNode sessions = json.withObjectProperty("sessions").put(key, value);
    if (value.isEmpty()) {
      sessions.remove(key);
    }
    Files.copy(shared(name + ".csv"), folder.resolve(name + ".csv"));
    return Files.writeString(folder.resolve(name + ".json"), json.toString());
  }

  /** Its schedule, which must be within the limits, and bill the same when its file is checked. */
  private JsonNode schedule(Path site) {
    Path file = folder.resolve("s.csv");
    Cli made = Cli.run("schedule", site, "--schedule", file, "--json");
    Cli checked = Cli.run("check", site, file, "--json");
    assertThat(made.exitCode()).as(made.toString()).isZero();
    assertThat(checked.exitCode()).as(checked.toString()).isZero();
    expect(checked.json(), "totalBill", made.json().get("totalBill").asDouble());
    return made.json();
  }

  private static void expect(JsonNode json, String field, double value) {
    assertThat(json.get(field).isNumber()).as(field).isTrue();
    assertThat(json.get(field).asDouble()).as(field).isCloseTo(value, within(1e-6));
  }

  private static double deliveredKwh(JsonNode json) {
    return json.get("vehicles").asInt() * json.get("energyKwhPerVehicle").asDouble();
  }

  private List<String> rows() throws IOException {
    return Files.readAllLines(folder.resolve("s.csv")).stream().skip(1).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "overload, 3, 6, 0, 1.2",
    "nothing, 3, 60, 0, 36",
    "edges, 3, 75.5555556, 0, 15.1111111",
    "short, 3, 52.6666667, 12.3333333, 10.5333333",
    "shed, 2, 0, 40, 0"
  })
  void aSmallSiteGetsWhatArithmeticSays(
      String name, int sessions, double kwh, double unservedKwh, double meterBill) {
    JsonNode json = schedule(shared(name + ".json"));

    expect(json, "vehicles", sessions);
    assertThat(deliveredKwh(json)).isCloseTo(kwh, within(1e-6));
    expect(json, "unservedKwh", unservedKwh);
    expect(json, "meterBill", meterBill);
    expect(json, "billGap", 0);
  }

  @Test
  void onlyOneOnOffChargerRunsBehindASmallLimit() throws IOException {
    JsonNode json = schedule(with("overload", "minChargerKw", "full"));

    assertThat(deliveredKwh(json)).isCloseTo(5.5, within(1e-6));
    expect(json, "unservedKwh", 0.5);
  }

  @Test
  void threeMeanPowersInOneStepAreThreeChargersAtOnce() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("s.csv"),
            "vehicle,fromHour,toHour,powerKw\n1,8,8.25,8\n2,8,8.25,8\n3,8,8.25,8\n");

    assertThat(Cli.run("check", shared("overload.json"), file).exitCode()).isZero();
    assertThat(Cli.run("check", with("overload", "minChargerKw", "full"), file).out())
        .contains("refuted: the site is 41 kW over maxKw in the step from 08:00");
  }

  @Test
  void roomForLessThanOneChargerIsProvenToServeNobody() throws IOException {
    JsonNode json = schedule(with("nothing", "minChargerKw", "full"));

    expect(json, "unservedKwh", 60);
    expect(json, "unservedLowerBoundKwh", 60);
    expect(json, "billGap", 0);
    assertThat(json.at("/misses/explanation/1").asText()).contains("the charger's least power");
  }

  @Test
  void atOnePriceChargingComesFirst() throws IOException {
    schedule(shared("late.json"));

    assertThat(rows()).singleElement().asString().startsWith("1,8,9,11,11,");
  }

  @Test
  void cutSessionsAreCountedWithTheirEnergyOutside() {
    JsonNode json = schedule(shared("edges.json"));

    expect(json, "cutSessions", 2);
    expect(json, "outsideKwh", 60 * 2 / 9.0 + 40 * 7 / 9.0);
    expect(json, "leastConnectionKw", 60 / 9.0);
  }

  @Test
  void servingNobodySavesNothing() throws IOException {
    assertThat(Cli.run("schedule", shared("shed.json")).out())
        .contains("No saving is shown", "cheaper to pay the penalty")
        .doesNotContain("less than charging");
    JsonNode json = schedule(with("shed", "unservedPerKwh", ""));

    expect(json, "unservedKwh", 0);
    expect(json, "meterBill", 308);
  }

  @ParameterizedTest
  @CsvSource({
    "solar-off, meterBill, 45.38, 5e-3",
    "solar-on, meterBill, -8.44, 5e-3",
    "minute-steps, totalBill, 2437.7778, 5e-5"
  })
  void aBillIsTheKnownOne(String name, String field, double bill, double rounding) {
    assertThat(schedule(shared(name + ".json")).get(field).asDouble())
        .isCloseTo(bill, within(rounding));
  }

  @Test
  void everySessionHasARowWithItsId() throws IOException {
    schedule(with("ids", "id", "id"));

    assertThat(rows()).map(row -> row.replaceAll(",.*,", " ")).containsOnly("1 C", "2 D");
  }

  @Test
  void aPowerJustUnderFullStillPaysForItsSwitches() {
    JsonNode json =
        Cli.run("check", shared("switch-cost.json"), shared("switch-cost-schedule.csv"), "--json")
            .json();

    assertThat(json.get("verdict").asText()).isEqualTo("refuted");
    assertThat(2 * json.at("/costs/switching").asDouble()).isEqualTo(4 * 3);
  }

  @Test
  void aDayWithNoSessionsPaysForItsBaseLoad() throws IOException {
    Path day =
        DepotFiles.log(
            folder,
            "\"id\": \"id\"",
            "\"baseLoadKw\": 5, \"demandChargePerKw\": 2",
            "A,,08:00,09:00,5");
    Files.writeString(day, Files.readString(day).replace("01-14", "01-15"));

    JsonNode json = schedule(day);
    expect(json, "meterBill", 24 * 5 * 0.2 + 10);
    expect(json, "totalBill", 10);
    expect(json, "missedShare", 0);
    for (String command : List.of("schedule", "simulate")) {
      Cli cli = Cli.run(command, day, "--out", folder);
      assertThat(cli.out())
          .as(cli.toString())
          .contains("There are no sessions.")
          .doesNotContain("NaN");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"caltech-day", "norway-night", "dundee-day", "caltech-may"})
  void aRealLogHasTheOptimumOfAnotherImplementation(String name) throws IOException {
    String[] expected =
        Files.readAllLines(Surroundings.shared("cases/sites/expected.csv")).stream()
            .filter(row -> row.startsWith("../depots/" + name + ","))
            .findFirst()
            .orElseThrow()
            .split(",", -1);
    JsonNode json = schedule(Surroundings.shared("cases/depots/" + name + ".json"));

    expect(json, "unservedKwh", Double.parseDouble(expected[3]));
    expect(json, "totalBill", Double.parseDouble(expected[4]));
    expect(json, "meterBill", Double.parseDouble(expected[5]));
  }
}

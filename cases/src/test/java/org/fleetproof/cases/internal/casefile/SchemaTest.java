package org.fleetproof.cases.internal.casefile;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.util.Map;
import java.util.stream.Stream;
import org.fleetproof.cases.internal.data.SeriesFile;
import org.fleetproof.cases.internal.data.SessionFile;
import org.fleetproof.cases.internal.data.VehicleFile;
import org.fleetproof.cases.internal.suite.MadeUpSessions;
import org.fleetproof.cases.internal.suite.Suite;
import org.fleetproof.formats.files.TextFile;
import org.fleetproof.formats.json.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchemaTest {
  private static final Json SCHEMA = Json.parse(starter("case.schema.json"));
  private static final Schema VALIDATOR =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(SCHEMA.node());

  private static String starter(String file) {
    return TextFile.resource(Starter.class, "/org/fleetproof/cases/starter/" + file);
  }

  @Test
  void itAcceptsTheBundledCasesAndTheStarter() {
    Stream.concat(
            BundledCases.names().stream().map(BundledCases::text),
            Stream.of(
                starter("case.json"),
                starter("sessions-case.json"),
                Suite.text("suite/depots-01"),
                Suite.text("suite/depots-02")))
        .forEach(text -> assertThat(VALIDATOR.validate(Json.parse(text).node())).isEmpty());
  }

  @ParameterizedTest
  @CsvSource({
    "socCell,20",
    "socCells,null",
    "modes[0].targetShare,0.5",
    "pricePerKwh.units,1",
    "finalSoc.atLeast,80",
    "fleet.vehicles,5",
    "finalSoc.shortfallCost,null",
    "site.demandChargePerKw,-1"
  })
  void itRejectsMistakes(String key, String value) {
    assertThat(VALIDATOR.validate(Json.parse(starter("case.json")).with(key, value).node()))
        .isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "socCells,20",
    "switches,[]",
    "timing,'\"paper\"'",
    "sessions.chargerKw,0",
    "sessions.energies,1"
  })
  void itRejectsMistakesWithSessions(String key, String value) {
    assertThat(
            VALIDATOR.validate(Json.parse(starter("sessions-case.json")).with(key, value).node()))
        .isNotEmpty();
  }

  @Test
  void itHasTheReadersKeys() {
    assertThat(SCHEMA.get("properties").keys())
        .containsExactlyInAnyOrderElementsOf(ScenarioReader.CASE_KEYS);
    Map.ofEntries(
            Map.entry("mode", GroupReader.MODE_KEYS),
            Map.entry("switch", GroupReader.SWITCH_KEYS),
            Map.entry("site", ScenarioReader.SITE_KEYS),
            Map.entry("bandFleet", GroupReader.FLEET_KEYS),
            Map.entry("band", GroupReader.BAND_KEYS),
            Map.entry("finalSoc", GroupReader.FLOOR_KEYS),
            Map.entry("finalDistribution", GroupReader.DISTRIBUTION_KEYS),
            Map.entry("fileFleet", VehicleFile.KEYS),
            Map.entry("fileSeries", SeriesFile.KEYS),
            Map.entry("group", GroupReader.GROUP_KEYS),
            Map.entry("sessionLog", SessionFile.KEYS),
            Map.entry("chargerColumn", SessionFile.CHARGER_KEYS),
            Map.entry("madeUpSessions", MadeUpSessions.KEYS),
            Map.entry("recipe", MadeUpSessions.RECIPE_KEYS))
        .forEach(
            (name, keys) ->
                assertThat(SCHEMA.get("definitions").get(name).get("properties").keys())
                    .as(name)
                    .containsExactlyInAnyOrderElementsOf(keys));
  }
}

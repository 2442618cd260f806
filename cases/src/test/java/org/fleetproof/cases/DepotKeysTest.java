package org.fleetproof.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.stream.IntStream;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.scenario.FinalSoc;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Sessions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DepotKeysTest {
  private static final String GROUPS = "suite/depots-01";
  private static final String SESSIONS = "suite/sessions-50";

  private static Scenario load(String name, Map<String, String> keys) {
    return ((FleetModel) Cases.load(name, 1, keys).problem()).scenario();
  }

  private static Sessions sessions(String name, Map<String, String> keys) {
    return load(name, keys).sessions().orElseThrow();
  }

  @Test
  void pathsReachIntoGroups() {
    Scenario changed =
        load(
            GROUPS,
            Map.of(
                "groups[cars].leaveHour", "20",
                "groups[*].finalSoc.shortfallCost", "7",
                "groups[0].finalSoc.exceptShare", "0.1",
                "site.demandChargePerKw", "3"));

    assertThat(changed.groups().get(1).leaveHour()).hasValue(20);
    assertThat(changed.groups().stream().map(group -> group.finalSoc().orElseThrow()))
        .containsExactly(new FinalSoc(0.8, 0.1, 7), FinalSoc.priced(0.8, 7));
    assertThat(changed.site().demandChargePerKw()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mixed-depot", "suite/sessions-12"})
  void anExportHasNoNameTwice(String name) {
    ConicProgram program = Cases.load(name).problem().program();
    long columns =
        IntStream.range(0, program.columns()).mapToObj(program::columnName).distinct().count();
    long rows = IntStream.range(0, program.rows()).mapToObj(program::rowName).distinct().count();

    assertThat(columns).isEqualTo(program.columns());
    assertThat(rows).isEqualTo(program.rows());
  }

  @Test
  void madeUpSessionsFollowTheirRecipe() {
    Sessions few = sessions(SESSIONS, Map.of("sessions.chargerKw", "22"));
    Sessions many = sessions("suite/sessions-2000", Map.of());

    assertThat(many.count()).isEqualTo(2000);
    assertThat(IntStream.range(0, many.count()))
        .allMatch(i -> many.arriveHour(i) >= 6 && many.arriveHour(i) <= 12)
        .anyMatch(i -> many.chargerKw(i) == 7.4)
        .anyMatch(i -> many.chargerKw(i) == 11);
    assertThat(IntStream.range(0, 50))
        .allMatch(i -> few.energyKwh(i) == many.energyKwh(i) && few.chargerKw(i) == 22);
    assertThat(sessions("suite@2/sessions-50", Map.of()).totalEnergyKwh())
        .isNotEqualTo(few.totalEnergyKwh());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          groups | modes | [] | modes cannot stand beside groups. Move it
          groups | groups | [] | Give at least one group
          groups | socCells | 0 | socCells is 0
          groups | groups[1].leaveHours | 3 | groups[1].leaveHours is an unknown key. Did you mean "leaveHour"?
          groups | groups[0].name | '' | a name of its own
          groups | groups[1].name | 'vans' | a name of its own
          groups | groups[1].fleet | null | groups[1].fleet is missing
          groups | groups[1].socCells | 0 | groups[1]: socCells is 0
          groups | groups[1].finalSoc.shortfallCost | null | or add shortfallCost
          groups | site.exportPricePerKwh | 9 | exportPricePerKwh
          sessions | groups | [] | groups cannot stand beside sessions
          sessions | finalSoc | {} | finalSoc cannot stand beside sessions
          sessions | socCells | 20 | socCells cannot stand beside sessions
          sessions | timing | 'paper' | Leave it out
          sessions | sessions.zone | 'UTC' | sessions.zone is an unknown key
          sessions | sessions.chargerKw | [] | a list of them to draw from
          sessions | sessions.madeUp.count | 2e9 | Give a number from 1 to
          sessions | sessions.madeUp.arriveHour | [6, 30] | within the horizon
          sessions | sessions.madeUp.stayHours | [3, 1] | [low, high]
          """)
  void aMistakeIsNamed(String form, String key, String value, String message) {
    assertThatThrownBy(() -> load(form.equals("groups") ? GROUPS : SESSIONS, Map.of(key, value)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}

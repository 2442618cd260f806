package org.fleetproof.compare.regress;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fleetproof.model.check.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BaselineUpgradeTest {
  private static Expectation entry(String parts) {
    Map<String, String> model = new LinkedHashMap<>();
    for (String part : parts.split(" +", -1)) {
      model.put(part.replaceFirst("=.*", ""), part.replaceFirst(".*=", ""));
    }
    return new Expectation(
        new Expectation.Id("case", "s", 1e-6), Status.OPTIMAL, 1.0, 0, 1, model, List.of());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          modes=old coupling=old  vehicles=v             | [CORRECTION]
          modes=old coupling=edit vehicles=v             | [coupling, CORRECTION]
          modes=old coupling=old  vehicles=w             | [modes, coupling, vehicles]
          modes=new coupling=new  vehicles=v centred=old | []
          modes=new coupling=edit vehicles=v centred=any | [coupling]
          """)
  void theCorrectionIsNamedOnlyWhereItIsTheCause(String stored, String changed) {
    Expectation now = entry("modes=new coupling=new vehicles=v centred=old");

    assertThat(BaselineUpgrade.ofFleet(entry(stored), now.model()).changedParts(now))
        .hasToString(changed.replace("CORRECTION", BaselineUpgrade.CORRECTION));
  }

  @Test
  void anEntryOfConstantPowersStaysAsItIs() {
    Expectation stored = entry("modes=old coupling=old vehicles=v");

    assertThat(BaselineUpgrade.ofFleet(stored, entry("modes=new coupling=old vehicles=v").model()))
        .isEqualTo(stored);
  }
}

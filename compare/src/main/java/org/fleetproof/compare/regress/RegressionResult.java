package org.fleetproof.compare.regress;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fleetproof.compare.document.CommandResult;
import org.fleetproof.compare.document.Document;
import org.fleetproof.compare.document.Part.Paragraph;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.output.Style;
import org.fleetproof.compare.regress.Guarded.TestState;

/**
 * How a study fared against its baseline.
 *
 * @param verdict "pass" if a run passed and none failed, else "fail"
 * @param updated whether the runs were stored, and not checked
 */
public record RegressionResult(
    String verdict, String baseline, List<Guarded> runs, @JsonIgnore boolean updated)
    implements CommandResult {

  public static RegressionResult of(Path baseline, List<Guarded> runs, boolean updated) {
    boolean passes = TestState.FAILED.countIn(runs) == 0 && TestState.PASSED.countIn(runs) > 0;
    return new RegressionResult(passes ? "pass" : "fail", baseline.toString(), runs, updated);
  }

  public boolean passes() {
    return verdict.equals("pass");
  }

  @Override
  public Document document(Detail detail) {
    String passed = updated ? "stored" : "passed";
    Map<String, Style> styles = new HashMap<>(Map.of("FAILED", Style.BAD, "skipped", Style.FAINT));
    List<List<String>> rows = new ArrayList<>();
    for (Guarded run : runs) {
      String word =
          switch (run.state()) {
            case PASSED -> passed;
            case FAILED -> "FAILED";
            case SKIPPED -> "skipped";
          };
      rows.add(List.of(word, run.message()));
      for (String figure : run.notTested()) {
        String warning = "not tested: " + figure + ", whose allowance is too wide";
        rows.add(List.of("", warning));
        styles.put(warning, Style.DOUBTFUL);
      }
    }
    String tally =
        "%s %s, %s failed, %s skipped. The baseline is %s."
            .formatted(
                TestState.PASSED.countIn(runs),
                passed,
                TestState.FAILED.countIn(runs),
                TestState.SKIPPED.countIn(runs),
                baseline);
    return Document.of(
        "regress",
        Section.of(
            "",
            Table.ofFacts("", rows).withEmphasis(styles),
            new Paragraph(passes() ? Style.GOOD : Style.BAD, tally)));
  }
}

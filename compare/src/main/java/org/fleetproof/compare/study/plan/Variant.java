package org.fleetproof.compare.study.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fleetproof.cases.Case;
import org.fleetproof.cases.Cases;
import org.fleetproof.model.InputException;

/**
 * One problem of a study: a case with a value for each varied key.
 *
 * @param caseLabel the case as the study file names it
 * @param source the bundled name or the path to load
 * @param relax whether the integer variables of a program file are taken as continuous
 */
public record Variant(String caseLabel, String source, List<AxisValue> choices, boolean relax) {
  static final String REFINE = "refine";

  /**
   * A varied key's value.
   *
   * @param label the value, short enough for a table
   * @param json the value in full
   */
  public record AxisValue(String key, String label, String json) {
    boolean refines() {
      return key.equals(REFINE);
    }
  }

  public int refine() {
    return choices.stream()
        .filter(AxisValue::refines)
        .mapToInt(c -> Integer.parseInt(c.json()))
        .findFirst()
        .orElse(1);
  }

  /** Such as "peak-pricing refine=2 finalSoc.exceptShare=0.02". No two of a study are the same. */
  public String label() {
    return label(choices.stream());
  }

  public String labelOnAnyGrid() {
    return label(choices.stream().filter(choice -> !choice.refines()));
  }

  private String label(Stream<AxisValue> shown) {
    return shown
        .map(c -> " " + c.key() + "=" + c.label())
        .collect(Collectors.joining("", caseLabel, ""));
  }

  /** Reads the case and builds its model, anew each time. */
  public Case load() {
    Map<String, String> overrides = new LinkedHashMap<>();
    choices.stream().filter(c -> !c.refines()).forEach(c -> overrides.put(c.key(), c.json()));
    try {
      return Cases.load(source, refine(), overrides, relax);
    } catch (InputException e) {
      throw choices.isEmpty() ? e : e.in(label());
    }
  }
}

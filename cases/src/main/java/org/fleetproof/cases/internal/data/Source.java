package org.fleetproof.cases.internal.data;

import java.util.Map;
import java.util.stream.Collectors;

/**
 * How a data file was understood, so that nothing about it is assumed in silence.
 *
 * @param key the case's key that names the file
 * @param facts topics such as column, unit and zone, in the order in which to show them
 */
public record Source(String key, String file, Map<String, String> facts) {
  /** All of it on one line. */
  public String sentence() {
    return facts.entrySet().stream()
        .map(fact -> fact.getKey() + " " + fact.getValue())
        .collect(Collectors.joining("; ", key + " is read from " + file + ": ", "."));
  }
}

package org.fleetproof.solvers.internal.hosting.outside;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;

/** Syntax errors in words that do not presume Java. */
final class JsonFaults {
  private JsonFaults() {}

  static String describe(JsonProcessingException fault) {
    String cause =
        fault.getOriginalMessage()
            .split("\n| \\(start marker| \\(for |: enable `|, from `| \\(bound as", 2)[0];
    JsonLocation place = fault.getLocation();
    return place == null
        ? cause + "."
        : "Line " + place.getLineNr() + ", column " + place.getColumnNr() + ": " + cause + ".";
  }
}

package org.fleetproof.formats.solution;

import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fleetproof.formats.solution.Listing.Entry;
import org.fleetproof.model.check.Status;

/** SCIP: what {@code write solution} gives, and the same without a status from its API. */
final class ScipFiles {
  private static final Pattern ENTRY =
      Pattern.compile("(.*?\\S)\\s++(\\S++)(?:\\s++\\(obj:[^)]*+\\))?+");

  private ScipFiles() {}

  static Listing read(Lines lines) {
    Listing listing = new Listing("SCIP", Precision.FIFTEEN);
    listing.sparse = true;
    if (lines.text().startsWith("solution status:")) {
      listing.claim(lines.after("solution status:").replace(" solution found", ""));
      lines.advance();
    } else if (lines.text().equals("no solution available")) {
      listing.claim(Status.LIMIT, lines.text());
    }
    if (lines.text().equals("no solution available") || listing.status == Status.UNBOUNDED) {
      return listing;
    }
    listing.objective = OptionalDouble.of(lines.number(lines.after("objective value:")));
    for (lines.advance(); !lines.atEnd(); lines.advance()) {
      Matcher entry = lines.match(ENTRY, "a name and a value");
      listing.columns.add(new Entry(entry.group(1), -1, lines.number(entry.group(2))));
    }
    return listing;
  }
}

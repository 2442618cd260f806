package org.fleetproof.compare.simulation;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.stream.Collectors;
import org.fleetproof.compare.output.Csv;
import org.fleetproof.formats.files.AtomicFile;
import org.fleetproof.model.simulation.Schedule;

/** A schedule's table as CSV. */
public final class ScheduleCsv {
  private ScheduleCsv() {}

  /** Replaces the file whole or not at all. */
  public static void write(Schedule schedule, Path file) {
    AtomicFile.writeText(file, out -> write(schedule, out));
  }

  private static void write(Schedule schedule, Writer out) throws IOException {
    out.write(String.join(",", schedule.columns()) + "\n");
    for (int vehicle = 0; vehicle < schedule.vehicles(); vehicle++) {
      for (List<Object> row : schedule.rows(vehicle)) {
        out.write(row.stream().map(ScheduleCsv::cell).collect(Collectors.joining(",", "", "\n")));
      }
    }
  }

  private static String cell(Object value) {
    if (value instanceof ZonedDateTime time) {
      return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
    }
    if (value instanceof BigDecimal number) {
      return number.stripTrailingZeros().toPlainString();
    }
    String text = value.toString();
    return text.chars().allMatch(Character::isLetterOrDigit) ? text : Csv.text(text);
  }
}

package org.fleetproof.formats.solution;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fleetproof.formats.solution.Listing.Entry;
import org.fleetproof.model.check.Status;

/**
 * GLPK: the plain file of {@code glpsol -w} and the report of {@code -o}. HiGHS writes both too.
 */
final class GlpkFiles {
  private static final String SOLVER = "GLPK";
  private static final Precision REPORT =
      new Precision(6, "Write it with glpsol -w in place of -o, or in the raw style of HiGHS.");

  private static final Pattern SUMMARY =
      Pattern.compile(
          "s\\s+(bas|ipt|mip)\\s+(\\d{1,9})\\s+(\\d{1,9})\\s+(\\w(?:\\s+\\w)?)\\s+(\\S+)");
  private static final Pattern VALUES =
      Pattern.compile("[ij]\\s+(\\d{1,9})\\s+(?:[blufs]\\s+)?(\\S+)(?:\\s+(\\S+))?");
  private static final Pattern OBJECTIVE =
      Pattern.compile("Objective:\\s+(?:(.*) = )?(\\S+) \\(\\w+\\)");
  private static final Pattern NAMED = Pattern.compile("(\\d{1,9}) (\\S.*)");

  /** A name that is longer than its column of the report has a line to itself. */
  private static final int NAME_WIDTH = 12;

  private static final String WITHOUT_BASIS = "Row name        Activity";
  private static final int CELL_WIDTH = 13;
  private static final int ACTIVITY = 23;
  private static final int MARGINAL = 65;

  /** A row whose value is this close to the objective, as a share of it, may be the objective. */
  private static final double SAME_SUM = 1e-9;

  private GlpkFiles() {}

  static Listing plain(Lines lines) {
    Listing listing = new Listing(SOLVER, Precision.FIFTEEN);
    String comment = "";
    for (; isComment(lines); lines.advance()) {
      comment = lines.text().startsWith("c Status:") ? lines.after("c Status:") : comment;
    }
    Matcher summary = lines.match(SUMMARY, "the line s with the sizes and the status");
    String kind = summary.group(1);
    String letters = String.join(" ", summary.group(4).split("\\s+", -1));
    listing.integer = kind.equals("mip");
    listing.claim(status(kind, letters), comment.isEmpty() ? letters : comment);
    if (kind.equals("bas") && listing.status == Status.LIMIT && !comment.isEmpty()) {
      // HiGHS says only in the comment that there is no optimum.
      claimInWords(listing, comment);
    }
    if (letters.startsWith("u")) {
      return listing;
    }
    double objective = lines.number(summary.group(5));
    listing.objective = OptionalDouble.of(objective);
    List<Integer> likeObjective = new ArrayList<>();
    for (lines.advance(); !lines.text().startsWith("e"); lines.advance()) {
      if (isComment(lines)) {
        continue;
      }
      Matcher entry = lines.match(VALUES, "a line i, j or e");
      int index = Integer.parseInt(entry.group(1)) - 1;
      double value = lines.number(entry.group(2));
      if (lines.text().startsWith("j")) {
        listing.columns.add(new Entry("", index, value));
      } else if (entry.group(3) != null) {
        double multiplier = lines.number(entry.group(3));
        listing.rows.add(new Entry("", index, multiplier));
        if (multiplier == 0 && Math.abs(value - objective) <= SAME_SUM * Math.abs(objective)) {
          likeObjective.add(index);
        }
      }
    }
    likeObjective.stream()
        .filter(index -> index == 0 || index == listing.rows.size() - 1)
        .findFirst()
        .or(() -> likeObjective.stream().findFirst())
        .ifPresent(index -> listing.objectiveRow = index);
    return listing;
  }

  private static boolean isComment(Lines lines) {
    return lines.text().equals("c") || lines.text().startsWith("c ");
  }

  /** A basic solution has a primal and a dual letter: feasible, infeasible, none or undefined. */
  private static Status status(String kind, String letters) {
    return switch (kind + " " + letters) {
      case "bas f f", "ipt o", "mip o" -> Status.OPTIMAL;
      case "bas n f", "bas n i", "bas n n", "bas n u" -> Status.INFEASIBLE;
      case "bas f n" -> Status.UNBOUNDED;
      // "ipt n" stands for no primal or no dual point, and "mip n" for no integer one.
      default -> Status.LIMIT;
    };
  }

  private static void claimInWords(Listing listing, String words) {
    listing.claim(
        switch (words) {
          case "OPTIMAL", "INTEGER OPTIMAL" -> Status.OPTIMAL;
          case "INFEASIBLE (FINAL)" -> Status.INFEASIBLE;
          case "UNBOUNDED" -> Status.UNBOUNDED;
          default -> Status.LIMIT;
        },
        words);
  }

  static Listing report(String text) {
    Lines lines = new Lines(text);
    Listing listing = new Listing(SOLVER, REPORT);
    String status = lines.seek("Status:");
    claimInWords(listing, status);
    listing.integer = status.startsWith("INTEGER");
    if (listing.status == Status.INFEASIBLE && text.contains(WITHOUT_BASIS)) {
      // The interior-point method says the same of an unbounded program.
      listing.claim(Status.LIMIT, status);
    }
    if (!status.matches("(INTEGER )?(NON-)?OPTIMAL|FEASIBLE|INFEASIBLE \\(INTERMEDIATE\\)")) {
      return listing;
    }
    lines.advance();
    Matcher objective = lines.match(OBJECTIVE, "the objective");
    listing.objective = OptionalDouble.of(lines.number(objective.group(2)));
    lines.seek("No.   Row name");
    readTable(lines, true, listing.rows);
    lines.seek("No. Column name");
    readTable(lines, false, listing.columns);
    if (listing.integer) {
      listing.rows.clear();
    }
    listing.rows.stream()
        .filter(row -> row.name().equals(objective.group(1)))
        .forEach(row -> listing.objectiveRow = row.index());
    return listing;
  }

  /** Cells may be blank, so they are found by their columns. */
  private static void readTable(Lines lines, boolean marginals, List<Entry> entries) {
    lines.advance();
    lines.after("------");
    lines.advance();
    while (!lines.atEnd() && Character.isDigit(lines.text().charAt(0))) {
      Matcher named = lines.match(NAMED, "a number and a name");
      String name = named.group(2);
      boolean alone = lines.raw().length() < ACTIVITY || !name.contains("  ");
      if (alone) {
        lines.advance();
      }
      // From a million on, the index pushes the cells to the right.
      int push = alone ? 0 : Math.max(0, named.group(1).length() - 6);
      String cell = cell(lines, push + (marginals ? MARGINAL : ACTIVITY));
      entries.add(
          new Entry(
              alone ? name : name.substring(0, Math.min(NAME_WIDTH, name.length())).strip(),
              Integer.parseInt(named.group(1)) - 1,
              marginals && (cell.isEmpty() || cell.equals("< eps")) ? 0 : lines.number(cell)));
      lines.advance();
    }
  }

  private static String cell(Lines lines, int start) {
    String line = lines.raw();
    return line.substring(
            Math.min(start, line.length()), Math.min(start + CELL_WIDTH, line.length()))
        .strip();
  }
}

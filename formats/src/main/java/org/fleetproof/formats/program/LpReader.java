package org.fleetproof.formats.program;

import static org.fleetproof.internal.text.Spelling.quote;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.fleetproof.formats.program.LpTokens.Kind;
import org.fleetproof.formats.program.NamedProgram.Column;
import org.fleetproof.model.InputException;
import org.fleetproof.model.program.Decimal;

/** Reads the CPLEX LP format. Columns are numbered as they first appear, as solvers do. */
final class LpReader {
  /** Some writers put a whole objective on one line. */
  private static final int LONGEST_LINE = 1 << 24;

  /** The bounds of a row or a column, while its relations are read. */
  private static final class Interval {
    Decimal lower;
    Decimal upper;

    Interval(Decimal lower, Decimal upper) {
      this.lower = lower;
      this.upper = upper;
    }

    /** Applies "it ≤ value" for a direction below 0, "it ≥ value" for one above, and = for 0. */
    void limit(int direction, Decimal value) {
      lower = direction >= 0 ? value : lower;
      upper = direction <= 0 ? value : upper;
    }
  }

  private final ProgramText text;
  private final Caveats caveats;
  private final NamedProgram program;
  private final LpTokens tokens;
  private final List<Column> binaries = new ArrayList<>();

  private LpReader(ProgramText text, String name, boolean relax) {
    this.text = text;
    caveats = new Caveats(relax);
    program = new NamedProgram(name, text, caveats);
    tokens = new LpTokens(text, program.columns::containsKey);
  }

  static ProgramFile read(Path file, String name, boolean relax) throws IOException {
    try (ProgramText text = ProgramText.open(file, LONGEST_LINE)) {
      return new LpReader(text, name, relax).read();
    }
  }

  private ProgramFile read() throws IOException {
    tokens.advance();
    if (!tokens.at(Kind.SECTION)) {
      throw new InputException(
          "it does not start with Minimize or Maximize, so it is not in the CPLEX LP format. From"
              + " lp_solve, whose files also end in .lp, write an MPS file with -wfmps.");
    }
    while (tokens.section() != LpSection.END) {
      readSection(Objects.requireNonNull(tokens.section()));
    }
    tokens.advance();
    if (!tokens.at(Kind.END_OF_FILE)) {
      throw text.error("there is text after End. Remove it, or move End to the end.");
    }
    if (program.columns.isEmpty()) {
      throw new InputException("it has no variables.");
    }
    for (Column column : binaries) {
      column.lower = column.lower.value() > 0 ? column.lower : Decimal.ZERO;
      column.upper = column.upper.value() < 1 ? column.upper : NamedProgram.ONE;
    }
    return new ProgramFile(program.build(), caveats.notes());
  }

  private void readSection(LpSection section) throws IOException {
    String keyword = tokens.take(Kind.SECTION, "a section");
    if (section.isObjective()) {
      readObjective(section);
    }
    while (!tokens.at(Kind.SECTION)) {
      if (tokens.at(Kind.END_OF_FILE)) {
        throw tokens.unexpected("End");
      }
      switch (section) {
        case CONSTRAINTS, LAZY_CONSTRAINTS, USER_CUTS -> readRow(section);
        case BOUNDS -> readBound();
        case INTEGERS, BINARIES -> readInteger(section, keyword);
        case DISCRETE ->
            throw text.unsupported("the discrete constraints of section " + quote(keyword));
        default -> throw tokens.unexpected("+, - or Subject To");
      }
    }
  }

  private void readObjective(LpSection sense) throws IOException {
    program.maximises = sense == LpSection.MAXIMISE;
    if (tokens.word().equalsIgnoreCase("multi")) {
      throw text.unsupported("several objectives");
    }
    label("");
    LpSum objective = new LpSum(text, tokens, program).read(true);
    objective.terms.forEach((column, cost) -> column.cost = cost);
    program.addConstant(objective.constant);
  }

  /** Reads {@code x + y <= 5}, {@code 2 <= x + y} or {@code 2 <= x + y <= 5}. */
  private void readRow(LpSection section) throws IOException {
    String name = label("r" + program.rows());
    Interval sides = new Interval(NamedProgram.NO_LOWER, NamedProgram.NO_UPPER);
    LpSum sum = new LpSum(text, tokens, program).read(false);
    int direction = relation();
    if (sum.terms.isEmpty() && !sum.isEmpty()) {
      sides.limit(-direction, ProgramText.bound(sum.constant));
      sum = new LpSum(text, tokens, program).read(false);
      readFarSide(sides, direction);
    } else {
      sides.limit(direction, value());
    }
    if (!(tokens.startsLine() || tokens.at(Kind.LABEL) || tokens.at(Kind.END_OF_FILE))) {
      throw tokens.unexpected("a new line (a right-hand side is one number)");
    }
    if (Double.isInfinite(sum.constant.value())) {
      throw text.error("the row before has an infinite term. Only its sides may be infinite.");
    }
    if (section == LpSection.USER_CUTS) {
      caveats.userCuts();
      sides = new Interval(NamedProgram.NO_LOWER, NamedProgram.NO_UPPER);
    }
    text.reserve(1, name.length() / 32);
    Decimal shift = sum.constant.negate();
    int row = program.addRow(name, sides.lower.plus(shift), sides.upper.plus(shift));
    sum.terms.forEach((column, value) -> program.addEntry(row, column, value));
  }

  /** Reads {@code x free}, {@code x <= 5}, {@code 2 <= x} or {@code 2 <= x <= 5}. */
  private void readBound() throws IOException {
    boolean nameFirst =
        tokens.at(Kind.NAME)
            && (program.columns.containsKey(tokens.word())
                || !ProgramText.isInfinity(tokens.word()));
    Decimal near = nameFirst ? Decimal.ZERO : value();
    int direction = nameFirst ? 0 : relation();
    Column column = program.column(tokens.take(Kind.NAME, "a variable"));
    Interval bounds = new Interval(column.lower, column.upper);
    if (!nameFirst) {
      bounds.limit(-direction, near);
      readFarSide(bounds, direction);
    } else if (tokens.at(Kind.NAME) && tokens.word().equalsIgnoreCase("free")) {
      tokens.advance();
      bounds = new Interval(NamedProgram.NO_LOWER, NamedProgram.NO_UPPER);
    } else {
      bounds.limit(relation(), value());
    }
    column.lower = bounds.lower;
    column.upper = bounds.upper;
  }

  private void readFarSide(Interval interval, int direction) throws IOException {
    if (tokens.at(Kind.RELATION)) {
      if (direction == 0 || relation() != direction) {
        throw text.error("the two relations of a range must both be <= or both be >=.");
      }
      interval.limit(direction, value());
    }
  }

  private void readInteger(LpSection section, String keyword) throws IOException {
    caveats.integer(text, "section " + keyword);
    Column column = program.column(tokens.take(Kind.NAME, "a variable"));
    if (section == LpSection.BINARIES) {
      text.reserve(0, 1);
      binaries.add(column);
    }
  }

  private String label(String otherwise) throws IOException {
    return tokens.at(Kind.LABEL) ? tokens.take(Kind.LABEL, "a name") : otherwise;
  }

  /** −1 for ≤, 1 for ≥ and 0 for =. The format reads a strict relation as the weak one. */
  private int relation() throws IOException {
    String relation = tokens.take(Kind.RELATION, "+, -, <=, >= or =");
    return relation.contains("<") ? -1 : relation.contains(">") ? 1 : 0;
  }

  private Decimal value() throws IOException {
    Decimal sign = LpSum.sign(tokens);
    if (!tokens.at(Kind.NUMBER) && !ProgramText.isInfinity(tokens.word())) {
      throw tokens.unexpected("a number");
    }
    Decimal value = text.bound(tokens.word());
    tokens.advance();
    return LpSum.signed(sign, value);
  }
}

package org.fleetproof.cases.programs;

import static org.fleetproof.internal.text.Spelling.quote;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.fleetproof.model.InputException;
import org.fleetproof.model.program.ConicProgram;

/**
 * Reads MPS and QPS. Fields are told by their number and place, never by what a name looks like.
 */
final class MpsReader {
  private enum Section {
    NAME,
    OBJSENSE,
    OBJNAME,
    ROWS,
    COLUMNS,
    RHS,
    RANGES,
    BOUNDS,
    QUADOBJ,
    QMATRIX,
    QSECTION,
    ENDATA
  }

  /** Where the six fields of the fixed format start and end. */
  private static final int[][] FIXED_FIELDS = {
    {1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}
  };

  private final ProgramText text;
  private final boolean fixed;
  private final MpsModel model;
  private final Set<Section> seen = EnumSet.noneOf(Section.class);
  private Section section = Section.NAME;
  private String objectiveName = "";
  private boolean hasObjective;
  private String setName = "";

  private MpsReader(ProgramText text, boolean fixed, String name) {
    this.text = text;
    this.fixed = fixed;
    model = new MpsModel(name);
  }

  /**
   * Splits lines at blanks, which reads the fixed format too unless a name holds a blank. If that
   * fails it goes by columns, and if both fail it reports the one that came further.
   */
  static ConicProgram read(Path file, String name) throws IOException {
    try (ProgramText free = ProgramText.open(file)) {
      try {
        return new MpsReader(free, false, name).read();
      } catch (InputException asFree) {
        if (!Files.isRegularFile(file)) {
          // A pipe cannot be read again.
          throw asFree;
        }
        try (ProgramText fixed = ProgramText.open(file)) {
          try {
            return new MpsReader(fixed, true, name).read();
          } catch (InputException asFixed) {
            throw fixed.lineNumber() > free.lineNumber() ? asFixed : asFree;
          }
        }
      }
    }
  }

  private ConicProgram read() throws IOException {
    for (String line = text.next(); line != null; line = text.next()) {
      if (line.startsWith("*")) {
        continue;
      }
      if (section == Section.ENDATA) {
        throw text.error("there is text after ENDATA. Remove it, or move ENDATA to the end.");
      }
      List<String> words = ProgramText.words(line);
      if (Character.isWhitespace(line.charAt(0)) || !startSection(words)) {
        readData(fixed ? fixedFields(line) : words);
      }
    }
    if (section != Section.ENDATA) {
      throw new InputException("it ends before ENDATA, so it is cut short or is not an MPS file.");
    }
    if (model.columns.isEmpty()) {
      throw new InputException("it has no columns. List them under COLUMNS.");
    }
    return model.build();
  }

  /** Whether the line is a header. Some writers of the free format do not indent their data. */
  private boolean startSection(List<String> words) {
    String word = words.get(0).toUpperCase(Locale.ROOT);
    switch (word) {
      case "QCMATRIX" -> throw text.unsupported("quadratic constraints (QCMATRIX)");
      case "CSECTION" -> throw text.unsupported("cones in MPS files (use CBF)");
      case "SOS", "SETS", "INDICATORS", "GENCONS", "PWLOBJ", "LAZYCONS", "USERCUTS" ->
          throw text.unsupported("the discrete constraints of section " + word);
      default -> {}
    }
    Optional<Section> named =
        Arrays.stream(Section.values()).filter(s -> s.name().equals(word)).findFirst();
    if (named.isEmpty() || (words.size() > 2 && !seen.isEmpty())) {
      return false;
    }
    section = named.get();
    setName = "";
    if (section == Section.QSECTION && words.size() > 1 && row(words.get(1)).index >= 0) {
      throw text.unsupported("quadratic constraints (QSECTION of a row)");
    }
    boolean quadratic = section == Section.QMATRIX || section == Section.QSECTION;
    model.bothTriangles |= section == Section.QMATRIX;
    if (!seen.add(quadratic ? Section.QUADOBJ : section)) {
      throw text.error("section " + section + " repeats an earlier one. Join the two.");
    }
    if (words.size() == 2 && (section == Section.OBJSENSE || section == Section.OBJNAME)) {
      readData(words.subList(1, 2));
    }
    return true;
  }

  private List<String> fixedFields(String line) {
    List<String> fields = new ArrayList<>();
    int done = 0;
    for (int[] field : FIXED_FIELDS) {
      int start = Math.min(field[0], line.length());
      if (!line.substring(done, start).isBlank()) {
        throw text.error("the fields are not in the columns of the fixed format.");
      }
      done = Math.min(field[1], line.length());
      if (!line.substring(start, done).isBlank()) {
        fields.add(line.substring(start, done).strip());
      }
    }
    // Columns 73 to 80 numbered the punched cards.
    if (fields.isEmpty() || !line.substring(done, Math.min(72, line.length())).isBlank()) {
      throw text.error("the fields are not in the columns of the fixed format.");
    }
    return fields;
  }

  private void readData(List<String> fields) {
    switch (section) {
      case OBJSENSE -> readSense(fields.get(0));
      case OBJNAME -> objectiveName = fields.get(0);
      case ROWS -> readRow(fields);
      case COLUMNS -> readColumn(fields);
      case RHS, RANGES -> readSides(fields);
      case BOUNDS -> readBound(fields);
      case QUADOBJ, QMATRIX, QSECTION -> readQuadratic(fields);
      default ->
          throw text.error(
              quote(fields.get(0)) + " is not a section of MPS, such as NAME or ROWS.");
    }
  }

  private void readSense(String word) {
    if (!word.matches("(?i)(MIN|MAX)(IMI[SZ]E)?")) {
      throw text.error("OBJSENSE is " + quote(word) + ". Give MIN or MAX.");
    }
    model.maximises = word.regionMatches(true, 0, "MAX", 0, 3);
  }

  private void readRow(List<String> fields) {
    expect(fields.size() == 2 && fields.get(0).matches("(?i)[NLGE]"), "N, L, G or E and a name");
    char type = Character.toUpperCase(fields.get(0).charAt(0));
    String name = fields.get(1);
    boolean objective =
        type == 'N' && !hasObjective && (objectiveName.isEmpty() || objectiveName.equals(name));
    int index = objective ? -1 : model.rows.size() - (hasObjective ? 1 : 0);
    hasObjective |= objective;
    text.reserve(1, name.length() / 32);
    if (model.rows.put(name, new MpsModel.Row(index, type)) != null) {
      throw text.error("row " + quote(name) + " is declared twice. Rename one.");
    }
  }

  private void readColumn(List<String> fields) {
    if (fields.contains("'MARKER'")) {
      throw text.unsupported("integer variables (MARKER)");
    }
    if (!hasObjective && !objectiveName.isEmpty()) {
      throw text.error(
          "OBJNAME is " + quote(objectiveName) + ", but no N row before has that name.");
    }
    expect(
        fields.size() == 3 || fields.size() == 5, "a column and one or two pairs of row and value");
    MpsModel.Column column = model.columns.get(fields.get(0));
    if (column == null) {
      text.reserve(1, fields.get(0).length() / 32);
      column = new MpsModel.Column(model.columns.size());
      model.columns.put(fields.get(0), column);
    }
    for (int field = 1; field < fields.size(); field += 2) {
      MpsModel.Row row = row(fields.get(field));
      double value = text.number(fields.get(field + 1));
      once(row.lastColumn != column.index, fields.get(field));
      row.lastColumn = column.index;
      text.reserve(0, 1);
      if (row.index < 0) {
        column.cost += value;
      } else {
        model.builder.addEntry(row.index, column.index, value);
      }
    }
  }

  /** An odd number of fields starts with the set's name, which may be that of a row. */
  private void readSides(List<String> fields) {
    expect(fields.size() >= 2 && fields.size() <= 5, "a set and one or two pairs of row and value");
    if (fields.size() % 2 == 1) {
      enterSet(fields.get(0));
    }
    for (int field = fields.size() % 2; field < fields.size(); field += 2) {
      MpsModel.Row row = row(fields.get(field));
      String word = fields.get(field + 1);
      double value = row.index < 0 ? text.number(word) : text.bound(word);
      once(Double.isNaN(section == Section.RHS ? row.rightSide : row.range), fields.get(field));
      if (section == Section.RHS) {
        row.rightSide = value;
      } else {
        row.range = value;
      }
    }
  }

  private void readBound(List<String> fields) {
    String type = fields.get(0).toUpperCase(Locale.ROOT);
    if (List.of("BV", "LI", "UI", "SC", "SI").contains(type)) {
      throw text.unsupported("integer and semi-continuous variables (bound " + type + ")");
    }
    boolean valued = List.of("LO", "UP", "FX").contains(type);
    int least = valued ? 3 : 2;
    expect(
        (valued || List.of("FR", "MI", "PL").contains(type))
            && fields.size() >= least
            && fields.size() <= 4,
        "LO, UP or FX with a set, a column and a value, or FR, MI or PL with a set and a column");
    if (fields.size() > least) {
      enterSet(fields.get(1));
    }
    MpsModel.Column column = column(fields.get(fields.size() > least ? 2 : 1));
    double value = valued ? text.bound(fields.get(fields.size() - 1)) : Double.POSITIVE_INFINITY;
    if (!type.equals("UP") && !type.equals("PL")) {
      column.lower = valued ? value : -value;
    }
    if (!type.equals("LO") && !type.equals("MI")) {
      column.upper = value;
    }
  }

  private void readQuadratic(List<String> fields) {
    expect(fields.size() == 3 || fields.size() == 5, "two columns and a value");
    for (int field = 1; field < fields.size(); field += 2) {
      text.reserve(0, 3);
      long pair = MpsModel.pair(column(fields.get(0)).index, column(fields.get(field)).index);
      once(
          model.quadratic.put(pair, text.number(fields.get(field + 1))) == null, fields.get(field));
    }
  }

  private void enterSet(String name) {
    if (!setName.isEmpty() && !setName.equals(name)) {
      throw text.error(
          section + " holds two sets, " + quote(setName) + " and " + quote(name) + ". Keep one.");
    }
    setName = name;
  }

  private MpsModel.Row row(String name) {
    MpsModel.Row row = model.rows.get(name);
    if (row == null) {
      throw text.error("row " + quote(name) + " is not declared under ROWS.");
    }
    return row;
  }

  private MpsModel.Column column(String name) {
    MpsModel.Column column = model.columns.get(name);
    if (column == null) {
      throw text.error("column " + quote(name) + " is not listed under COLUMNS.");
    }
    return column;
  }

  private void expect(boolean wellFormed, String shape) {
    if (!wellFormed) {
      throw text.error("a line under " + section + " must hold " + shape + ".");
    }
  }

  private void once(boolean isFirst, String name) {
    if (!isFirst) {
      throw text.error(
          "the entry for " + quote(name) + " under " + section + " is given twice. Keep one.");
    }
  }
}

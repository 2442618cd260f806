package org.fleetproof.formats.program;

import static org.fleetproof.internal.text.Spelling.quote;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.fleetproof.formats.program.NamedProgram.Column;
import org.fleetproof.model.InputException;
import org.fleetproof.model.program.Decimal;

/**
 * Reads MPS and QPS. Fields are told by their number and place, never by what a name looks like.
 */
final class MpsReader {
  private enum Section {
    NAME,
    OBJSENSE,
    OBJNAME,
    ROWS,
    LAZYCONS,
    USERCUTS,
    COLUMNS,
    RHS,
    RANGES,
    BOUNDS,
    QUADOBJ,
    QMATRIX,
    QSECTION,
    QCMATRIX,
    CSECTION,
    SOS,
    SETS,
    INDICATORS,
    GENCONS,
    PWLOBJ,
    ENDATA
  }

  private static final Set<String> VALUED_BOUNDS = Set.of("LO", "UP", "FX", "LI", "UI");
  private static final Set<String> BARE_BOUNDS = Set.of("FR", "MI", "PL", "BV");

  private final ProgramText text;
  private final boolean fixed;
  private final Caveats caveats;
  private final NamedProgram program;
  private final MpsModel model;
  private final Set<Section> seen = EnumSet.noneOf(Section.class);
  private Section section = Section.NAME;
  private String objectiveName = "";
  private boolean hasObjective;
  private boolean commentMaximises;
  private boolean betweenMarkers;
  private String columnName = "";
  private String firstSet = "";
  private String currentSet = "";

  private MpsReader(ProgramText text, boolean fixed, String name, boolean relax) {
    this.text = text;
    this.fixed = fixed;
    caveats = new Caveats(relax);
    program = new NamedProgram(name, text, caveats);
    model = new MpsModel(program, caveats);
  }

  /**
   * Splits lines at blanks, which reads the fixed format too unless a name holds a blank. If that
   * fails it goes by columns, and if both fail it reports the one that came further.
   */
  static ProgramFile read(Path file, String name, boolean relax) throws IOException {
    try (ProgramText free = ProgramText.open(file)) {
      try {
        return new MpsReader(free, false, name, relax).read();
      } catch (InputException asFree) {
        if (!Files.isRegularFile(file)) {
          // A pipe cannot be read again.
          throw asFree;
        }
        try (ProgramText fixed = ProgramText.open(file)) {
          try {
            return new MpsReader(fixed, true, name, relax).read();
          } catch (InputException asFixed) {
            throw fixed.lineNumber() > free.lineNumber() ? asFixed : asFree;
          }
        }
      }
    }
  }

  private ProgramFile read() throws IOException {
    for (String line = text.next(); line != null; line = text.next()) {
      if (line.startsWith("*")) {
        commentMaximises |= seen.isEmpty() && line.matches("(?i)\\*\\s*SENSE:\\s*Maximi[sz]e");
      } else if (!isDollarComment(line)) {
        readLine(line);
      }
    }
    if (section != Section.ENDATA) {
      throw new InputException("it ends before ENDATA, so it is cut short or is not an MPS file.");
    }
    if (program.columns.isEmpty()) {
      throw new InputException("it has no columns. List them under COLUMNS.");
    }
    if (commentMaximises && !seen.contains(Section.OBJSENSE)) {
      program.maximises = true;
      caveats.note(
          "it is maximised, as PuLP's comment *SENSE:Maximize says. Solvers that skip comments"
              + " minimise it unless told otherwise.");
    }
    return new ProgramFile(model.build(), caveats.notes());
  }

  /** A name may start with $, but then it is indented and more follows. */
  private static boolean isDollarComment(String line) {
    return line.startsWith("$") || (line.contains("$ ") && line.strip().startsWith("$ "));
  }

  private void readLine(String line) {
    boolean indented = Character.isWhitespace(line.charAt(0));
    boolean typed = declaresRows() || section == Section.BOUNDS;
    List<String> words = MpsFields.free(line, typed && indented ? 2 : 1, this::isDeclared);
    boolean mayBeHeader = !indented || (words.size() == 1 && section != Section.OBJNAME);
    if (!mayBeHeader || !startSection(words)) {
      List<String> fields = typed && !indented ? MpsFields.free(line, 2, this::isDeclared) : words;
      readData(fixed ? MpsFields.fixed(line, this::isDeclared, text) : fields, line);
    }
  }

  private boolean declaresRows() {
    return section == Section.ROWS || section == Section.LAZYCONS || section == Section.USERCUTS;
  }

  private boolean isDeclared(String name) {
    return model.rows.containsKey(name) || program.columns.containsKey(name);
  }

  /** Whether the line is a header. Some writers of the free format do not indent their data. */
  private boolean startSection(List<String> words) {
    String word = words.get(0).toUpperCase(Locale.ROOT);
    Optional<Section> named =
        Arrays.stream(Section.values()).filter(s -> s.name().equals(word)).findFirst();
    if (named.isEmpty()) {
      return false;
    }
    if (section == Section.ENDATA) {
      throw text.error("there is more program after ENDATA. Remove it, or move ENDATA to the end.");
    }
    if (words.size() > 2 && seen.contains(Section.ROWS) && named.get() != Section.CSECTION) {
      return false;
    }
    section = named.get();
    firstSet = "";
    currentSet = "";
    if (section == Section.QSECTION && words.size() > 1 && row(words.get(1)).index >= 0) {
      section = Section.QCMATRIX;
    }
    boolean quadratic = section == Section.QMATRIX || section == Section.QSECTION;
    model.bothTriangles |= section == Section.QMATRIX;
    if (!seen.add(quadratic ? Section.QUADOBJ : section)) {
      throw text.error("section " + section + " repeats an earlier one. Join the two.");
    }
    if (words.size() == 2 && (section == Section.OBJSENSE || section == Section.OBJNAME)) {
      readData(words.subList(1, 2), "");
    }
    return true;
  }

  private void readData(List<String> fields, String line) {
    switch (section) {
      case NAME ->
          throw text.error(
              quote(fields.get(0)) + " is not a section of MPS, such as NAME or ROWS.");
      case OBJSENSE -> readSense(fields.get(0));
      case OBJNAME -> objectiveName = fields.get(0);
      case ROWS, LAZYCONS, USERCUTS -> readRow(fields);
      case COLUMNS -> readColumn(fields, line);
      case RHS, RANGES -> readSides(fields);
      case BOUNDS -> readBound(fields);
      case QUADOBJ, QMATRIX, QSECTION -> readQuadratic(fields);
      case QCMATRIX -> throw text.unsupported("quadratic constraints");
      case CSECTION -> throw text.unsupported("cones in MPS files (use CBF)");
      case SOS, SETS, INDICATORS, GENCONS, PWLOBJ ->
          throw text.unsupported("the discrete constraints of section " + section);
      case ENDATA -> caveats.note("the text after ENDATA is ignored.");
    }
  }

  private void readSense(String word) {
    if (!word.matches("(?i)(MIN|MAX)(IMI[SZ]E)?")) {
      throw text.error("OBJSENSE is " + quote(word) + ". Give MIN or MAX.");
    }
    program.maximises = word.regionMatches(true, 0, "MAX", 0, 3);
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
    if (section == Section.USERCUTS) {
      caveats.userCuts();
      type = 'N';
    }
    if (model.rows.put(name, new MpsModel.Row(index, type)) != null) {
      throw text.error("row " + quote(name) + " is declared twice. Rename one.");
    }
  }

  private void readColumn(List<String> fields, String line) {
    if (fields.contains("'MARKER'")) {
      readMarker(fields.get(fields.size() - 1));
      return;
    }
    if (!hasObjective && !objectiveName.isEmpty()) {
      throw text.error(
          "OBJNAME is " + quote(objectiveName) + ", but no N row before has that name.");
    }
    boolean continues =
        fields.size() % 2 == 0 && !columnName.isEmpty() && MpsFields.leavesNameBlank(line);
    expect(
        fields.size() >= 2 && fields.size() <= 5 && (continues || fields.size() % 2 == 1),
        "a column and one or two pairs of row and value");
    columnName = continues ? columnName : fields.get(0);
    Column column = program.column(columnName);
    if (betweenMarkers) {
      caveats.integer(text, "MARKER");
      model.marked.set(column.index);
    }
    for (int field = continues ? 0 : 1; field < fields.size(); field += 2) {
      MpsModel.Row row = row(fields.get(field));
      Decimal value = text.number(fields.get(field + 1));
      once(row.lastColumn != column.index, fields.get(field));
      row.lastColumn = column.index;
      if (row.index < 0) {
        column.cost = column.cost.plus(value);
      } else {
        program.addEntry(row.index, column, value);
      }
    }
  }

  private void readMarker(String kind) {
    if (!kind.equals("'INTORG'") && !kind.equals("'INTEND'")) {
      throw text.unsupported("markers of the kind " + quote(kind));
    }
    betweenMarkers = kind.equals("'INTORG'");
  }

  /** An odd number of fields starts with the set's name, which may be that of a row. */
  private void readSides(List<String> fields) {
    expect(fields.size() >= 2 && fields.size() <= 5, "a set and one or two pairs of row and value");
    boolean wanted = isFirstSet(fields.size() % 2 == 1 ? fields.get(0) : currentSet);
    for (int field = fields.size() % 2; field < fields.size(); field += 2) {
      MpsModel.Row row = row(fields.get(field));
      String word = fields.get(field + 1);
      Decimal value = row.index < 0 ? text.number(word) : text.bound(word);
      if (!wanted) {
        continue;
      }
      once((section == Section.RHS ? row.rightSide : row.range) == null, fields.get(field));
      if (section == Section.RHS) {
        row.rightSide = value;
      } else {
        row.range = value;
      }
    }
  }

  private void readBound(List<String> fields) {
    String type = fields.get(0).toUpperCase(Locale.ROOT);
    if (type.equals("SC") || type.equals("SI")) {
      throw text.unsupported("semi-continuous variables (bound " + type + ")");
    }
    boolean valued = VALUED_BOUNDS.contains(type);
    expect(
        (valued || BARE_BOUNDS.contains(type))
            && fields.size() >= (valued ? 3 : 2)
            && fields.size() <= 4,
        "LO, UP or FX with a set, a column and a value, or FR, MI or PL with a set and a column");
    // A bound that needs no value may have one all the same.
    boolean hasSet =
        fields.size() == 4
            || (fields.size() == 3
                && !valued
                && (isDeclared(fields.get(2)) || !program.columns.containsKey(fields.get(1))));
    if (!isFirstSet(hasSet ? fields.get(1) : currentSet)) {
      return;
    }
    if (type.equals("BV") || type.equals("LI") || type.equals("UI")) {
      caveats.integer(text, "bound " + type);
    }
    Column column = column(fields.get(hasSet ? 2 : 1));
    Decimal value = valued ? text.bound(fields.get(fields.size() - 1)) : Decimal.INFINITY;
    switch (type) {
      case "LO", "LI", "FX" -> model.setLower(column, value);
      case "MI", "FR" -> model.setLower(column, NamedProgram.NO_LOWER);
      case "BV" -> model.setLower(column, Decimal.ZERO);
      default -> {}
    }
    switch (type) {
      case "UP", "UI", "FX", "PL", "FR" -> model.setUpper(column, value);
      case "BV" -> model.setUpper(column, NamedProgram.ONE);
      default -> {}
    }
  }

  private void readQuadratic(List<String> fields) {
    expect(fields.size() == 3 || fields.size() == 5, "two columns and a value");
    for (int field = 1; field < fields.size(); field += 2) {
      text.reserve(0, 4);
      long pair = MpsModel.pair(column(fields.get(0)).index, column(fields.get(field)).index);
      once(
          model.quadratic.put(pair, text.number(fields.get(field + 1))) == null, fields.get(field));
    }
  }

  /** A section may offer several sets, of which solvers take the first. */
  private boolean isFirstSet(String name) {
    currentSet = name;
    firstSet = firstSet.isEmpty() ? name : firstSet;
    if (!name.equals(firstSet)) {
      caveats.note(
          section + " holds several sets. Only the first, " + quote(firstSet) + ", is read.");
    }
    return name.equals(firstSet);
  }

  private MpsModel.Row row(String name) {
    MpsModel.Row row = model.rows.get(name);
    if (row == null) {
      throw text.error("row " + quote(name) + " is not declared under ROWS.");
    }
    return row;
  }

  private Column column(String name) {
    Column column = program.columns.get(name);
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

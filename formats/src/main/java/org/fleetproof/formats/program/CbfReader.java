package org.fleetproof.formats.program;

import static org.fleetproof.internal.text.Spelling.quote;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.lang3.math.NumberUtils;
import org.fleetproof.model.InputException;
import org.fleetproof.model.program.Cone;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.Decimal;
import org.fleetproof.model.program.ProgramBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Reads the Conic Benchmark Format. The rows of CON keep their indices, and each cone of VAR adds
 * rows after them. Nothing is allocated for a count until it is known to fit.
 */
final class CbfReader {
  /** The format has no end mark, so a cut between sections goes unseen. Our files promise one. */
  static final String END_PROMISE = "# This file is whole if its last line is \"# end\".";

  static final String END = "# end";

  private static final List<String> DOMAINS = List.of("F", "L+", "L-", "L=", "Q", "QR");

  /** A run of variables or rows in one domain. */
  private record Block(String domain, int first, int size) {
    boolean isCone() {
      return domain.startsWith("Q");
    }

    Cone.Kind kind() {
      return domain.equals("Q") ? Cone.Kind.SECOND_ORDER : Cone.Kind.ROTATED;
    }

    Decimal lower() {
      return domain.equals("L+") || domain.equals("L=") ? Decimal.ZERO : Decimal.INFINITY.negate();
    }

    Decimal upper() {
      return domain.equals("L-") || domain.equals("L=") ? Decimal.ZERO : Decimal.INFINITY;
    }
  }

  private final ProgramText text;
  private final Caveats caveats;
  private final ProgramBuilder builder;
  private final Set<String> seen = new HashSet<>();
  private final List<Block> variables = new ArrayList<>();
  private final List<Block> constraints = new ArrayList<>();
  private String section = "";
  private Decimal[] cost = {};
  private Decimal[] offset = {};
  private Decimal constant = Decimal.ZERO;
  private boolean maximises;
  private boolean endPromised;
  private boolean ended;
  private long entries;

  private CbfReader(ProgramText text, String name, boolean relax) {
    this.text = text;
    caveats = new Caveats(relax);
    builder = ConicProgram.builder(name);
  }

  static ProgramFile read(Path file, String name, boolean relax) throws IOException {
    try (ProgramText text = ProgramText.open(file)) {
      return new CbfReader(text, name, relax).read();
    }
  }

  private ProgramFile read() throws IOException {
    String line = next();
    while (line != null && !line.equals("CHANGE")) {
      readSection(line);
      line = next();
    }
    if (line == null) {
      checkEnd();
    } else {
      caveats.note("it holds a sequence of programs. Only the first, up to CHANGE, is read.");
    }
    checkWhole();
    return new ProgramFile(build(), caveats.notes());
  }

  private void readSection(String keyword) throws IOException {
    if (seen.isEmpty() && !keyword.equals("VER")) {
      throw text.error("a CBF file starts with VER, not " + quote(keyword) + ".");
    }
    if (!seen.add(keyword)) {
      throw text.error("section " + keyword + " repeats an earlier one. Join the two.");
    }
    String previous = section;
    section = keyword;
    switch (keyword) {
      case "VER" -> readVersion();
      case "OBJSENSE" -> readSense();
      case "VAR" -> cost = zeros(readBlocks(variables));
      case "CON" -> offset = zeros(readBlocks(constraints));
      case "OBJACOORD" -> readVector(cost, "variable");
      case "OBJBCOORD" -> constant = text.number(fields(1).get(0));
      case "ACOORD" -> readMatrix();
      case "BCOORD" -> readVector(offset, "row");
      case "INT" -> readIntegers();
      case "PSDVAR", "PSDCON", "OBJFCOORD", "FCOORD", "HCOORD", "DCOORD" ->
          requireNone("semidefinite cones (" + keyword + ")");
      case "POWCONES", "POW*CONES" -> {
        if (count(fields(2).get(0)) > 0) {
          throw text.unsupported("power cones");
        }
      }
      default ->
          throw text.error(
              quote(keyword)
                  + " is not a section of CBF. Is the count of "
                  + previous
                  + " too small?");
    }
  }

  private void readVersion() throws IOException {
    int version = count(fields(1).get(0));
    if (version < 1 || version > 4) {
      throw text.error("VER is " + version + ", but versions 1 to 4 are read.");
    }
  }

  private void readSense() throws IOException {
    String sense = fields(1).get(0);
    if (!sense.equals("MIN") && !sense.equals("MAX")) {
      throw text.error("OBJSENSE is " + quote(sense) + ". Give MIN or MAX.");
    }
    maximises = sense.equals("MAX");
  }

  private void readIntegers() throws IOException {
    for (int left = count(fields(1).get(0)); left > 0; left--) {
      caveats.integer(text, "INT");
      index(fields(1).get(0), cost.length, "variable");
    }
  }

  private static Decimal[] zeros(int size) {
    Decimal[] values = new Decimal[size];
    Arrays.fill(values, Decimal.ZERO);
    return values;
  }

  private void requireNone(String what) throws IOException {
    if (count(fields(1).get(0)) > 0) {
      throw text.unsupported(what);
    }
  }

  private int readBlocks(List<Block> blocks) throws IOException {
    List<String> header = fields(2);
    int total = count(header.get(0));
    text.reserve(total, 0);
    long listed = 0;
    for (int left = count(header.get(1)); left > 0 && listed <= total; left--) {
      List<String> fields = fields(2);
      Block block = new Block(fields.get(0), (int) listed, count(fields.get(1)));
      if (!DOMAINS.contains(block.domain)) {
        throw text.unsupported("cones of the kind " + quote(block.domain));
      }
      if (block.size < (block.domain.equals("QR") ? 2 : block.isCone() ? 1 : 0)) {
        throw text.error("a cone " + block.domain + " cannot have " + block.size + " members.");
      }
      blocks.add(block);
      listed += block.size;
    }
    if (listed != total) {
      throw text.error(
          section + " declares " + total + " members, but its cones hold " + listed + ".");
    }
    return total;
  }

  private void readVector(Decimal[] values, String what) throws IOException {
    BitSet given = new BitSet();
    for (int left = count(fields(1).get(0)); left > 0; left--) {
      List<String> fields = fields(2);
      int index = index(fields.get(0), values.length, what);
      if (given.get(index)) {
        throw text.error(what + " " + index + " is given twice under " + section + ". Keep one.");
      }
      given.set(index);
      values[index] = text.number(fields.get(1));
    }
  }

  private void readMatrix() throws IOException {
    int count = count(fields(1).get(0));
    text.reserve(0, count);
    for (int left = count; left > 0; left--) {
      List<String> fields = fields(3);
      Decimal value = text.number(fields.get(2));
      builder.addEntry(
          index(fields.get(0), offset.length, "row"),
          index(fields.get(1), cost.length, "variable"),
          value);
      entries += value.value() == 0 ? 0 : 1;
    }
  }

  /** Sections without entries may be left out, and the file then looks like one that is cut. */
  private void checkEnd() {
    if (endPromised && !ended) {
      throw new InputException("its last line is not \"" + END + "\", so it is cut short.");
    }
    List<String> usual = offset.length > 0 ? List.of("ACOORD", "BCOORD") : List.of("OBJACOORD");
    for (String absent : usual.stream().filter(name -> !ended && !seen.contains(name)).toList()) {
      caveats.note(
          "it has no section "
              + absent
              + ", so those numbers are 0, unless the file is cut short.");
    }
  }

  private void checkWhole() {
    for (String needed : List.of("VER", "OBJSENSE", "VAR")) {
      if (!seen.contains(needed)) {
        throw new InputException(
            "it has no section " + needed + ", so it is cut short or is not a CBF file.");
      }
    }
    if (cost.length == 0) {
      throw new InputException("it has no variables. Declare them under VAR.");
    }
  }

  private ConicProgram build() {
    constraints.forEach(this::addRows);
    for (Block block : variables) {
      int row = block.isCone() ? builder.addCone(block.kind(), new double[block.size]) : -1;
      for (int member = 0; member < block.size; member++) {
        int column =
            builder.addColumn(block.lower(), block.upper(), minimised(cost[block.first + member]));
        if (block.isCone()) {
          builder.addEntry(row + member, column, 1);
          entries++;
        }
      }
    }
    builder.addConstant(minimised(constant));
    if (maximises) {
      builder.markMaximisation();
    }
    ConicProgram program = builder.build();
    if (program.nonzeros() != entries) {
      throw new InputException("ACOORD gives a pair of row and variable twice. Keep one of each.");
    }
    return program;
  }

  private Decimal minimised(Decimal value) {
    return maximises ? value.negate() : value;
  }

  private void addRows(Block block) {
    if (block.isCone()) {
      builder.addCone(
          block.kind(), Arrays.asList(offset).subList(block.first, block.first + block.size));
      return;
    }
    for (int row = block.first; row < block.first + block.size; row++) {
      Decimal shift = offset[row].negate();
      builder.addRow(block.lower().plus(shift), block.upper().plus(shift));
    }
  }

  private @Nullable String next() throws IOException {
    for (String line = text.next(); line != null; line = text.next()) {
      String content = line.strip();
      endPromised |= content.equals(END_PROMISE);
      ended = content.equals(END);
      if (!content.startsWith("#")) {
        return content;
      }
    }
    return null;
  }

  private List<String> fields(int expected) throws IOException {
    String line = next();
    if (line == null) {
      throw new InputException(
          "it ends within " + section + ", so it is cut short or a count is too large.");
    }
    List<String> fields = ProgramText.words(line);
    if (fields.size() != expected) {
      throw text.error(
          section
              + " needs "
              + expected
              + (expected == 1 ? " field" : " fields")
              + " here, not "
              + quote(line)
              + ". Is its count right?");
    }
    return fields;
  }

  private int count(String word) {
    int value = NumberUtils.toInt(word, -1);
    if (value < 0) {
      throw text.error(
          quote(word)
              + " under "
              + section
              + " is not a whole number from 0 to "
              + Integer.MAX_VALUE
              + ".");
    }
    return value;
  }

  private int index(String word, int size, String what) {
    int index = count(word);
    if (index >= size) {
      throw text.error(
          section
              + " names "
              + what
              + " "
              + index
              + ", but "
              + size
              + " are declared before it, counted from 0.");
    }
    return index;
  }
}

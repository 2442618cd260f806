package org.fleetproof.cases.programs;

import static org.fleetproof.internal.text.Spelling.quote;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fleetproof.model.InputException;
import org.fleetproof.model.program.Cone;
import org.fleetproof.model.program.ConicProgram;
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

  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final List<String> DOMAINS = List.of("F", "L+", "L-", "L=", "Q", "QR");

  /** A run of variables or rows in one domain. */
  private record Block(String domain, int first, int size) {
    boolean isCone() {
      return domain.startsWith("Q");
    }

    Cone.Kind kind() {
      return domain.equals("Q") ? Cone.Kind.SECOND_ORDER : Cone.Kind.ROTATED;
    }

    double lower() {
      return domain.equals("L+") || domain.equals("L=") ? 0 : -NONE;
    }

    double upper() {
      return domain.equals("L-") || domain.equals("L=") ? 0 : NONE;
    }
  }

  private final ProgramText text;
  private final ProgramBuilder builder;
  private final Set<String> seen = new HashSet<>();
  private final List<Block> variables = new ArrayList<>();
  private final List<Block> constraints = new ArrayList<>();
  private String section = "";
  private double[] cost = {};
  private double[] offset = {};
  private double constant;
  private boolean maximises;
  private boolean endPromised;
  private boolean ended;
  private long entries;

  private CbfReader(ProgramText text, String name) {
    this.text = text;
    builder = ConicProgram.builder(name);
  }

  static ConicProgram read(Path file, String name) throws IOException {
    try (ProgramText text = ProgramText.open(file)) {
      CbfReader reader = new CbfReader(text, name);
      for (String line = reader.next(); line != null; line = reader.next()) {
        reader.readSection(line);
      }
      reader.checkWhole();
      return reader.build();
    }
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
      case "VAR" -> cost = new double[readBlocks(variables)];
      case "CON" -> offset = new double[readBlocks(constraints)];
      case "OBJACOORD" -> readVector(cost, "variable");
      case "OBJBCOORD" -> constant = text.number(fields(1).get(0));
      case "ACOORD" -> readMatrix();
      case "BCOORD" -> readVector(offset, "row");
      case "INT" -> requireNone("integer variables (INT)");
      case "PSDVAR", "PSDCON", "OBJFCOORD", "FCOORD", "HCOORD", "DCOORD" ->
          requireNone("semidefinite cones (" + keyword + ")");
      case "POWCONES", "POW*CONES" -> throw text.unsupported("power cones");
      case "CHANGE" -> throw text.unsupported("sequences of problems (CHANGE)");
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
      if (block.size < (block.domain.equals("QR") ? 2 : 1)) {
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

  private void readVector(double[] values, String what) throws IOException {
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
      double value = text.number(fields.get(2));
      builder.addEntry(
          index(fields.get(0), offset.length, "row"),
          index(fields.get(1), cost.length, "variable"),
          value);
      entries += value == 0 ? 0 : 1;
    }
  }

  private void checkWhole() {
    if (endPromised && !ended) {
      throw new InputException("its last line is not \"" + END + "\", so it is cut short.");
    }
    for (String needed : List.of("VER", "OBJSENSE", "VAR")) {
      if (!seen.contains(needed)) {
        throw new InputException(
            "it has no section " + needed + ", so it is cut short or is not a CBF file.");
      }
    }
    // The format lets these be left out, but then the optimum is 0 or there is none: a cut is far
    // more likely.
    for (String needed : offset.length > 0 ? List.of("ACOORD", "BCOORD") : List.of("OBJACOORD")) {
      if (!seen.contains(needed)) {
        throw new InputException(
            "it has no section "
                + needed
                + ", so it may be cut short. If it is whole, add that section with the count 0.");
      }
    }
    if (cost.length == 0) {
      throw new InputException("it has no variables. Declare them under VAR.");
    }
  }

  private ConicProgram build() {
    double sign = maximises ? -1 : 1;
    constraints.forEach(this::addRows);
    for (Block block : variables) {
      int row = block.isCone() ? builder.addCone(block.kind(), new double[block.size]) : -1;
      for (int member = 0; member < block.size; member++) {
        int column =
            builder.addColumn(block.lower(), block.upper(), sign * cost[block.first + member]);
        if (block.isCone()) {
          builder.addEntry(row + member, column, 1);
          entries++;
        }
      }
    }
    builder.addConstant(sign * constant);
    if (maximises) {
      builder.markMaximisation();
    }
    ConicProgram program = builder.build();
    if (program.nonzeros() != entries) {
      throw new InputException("ACOORD gives a pair of row and variable twice. Keep one of each.");
    }
    return program;
  }

  private void addRows(Block block) {
    if (block.isCone()) {
      builder.addCone(
          block.kind(), Arrays.copyOfRange(offset, block.first, block.first + block.size));
      return;
    }
    for (int row = block.first; row < block.first + block.size; row++) {
      builder.addRow(block.lower() - offset[row], block.upper() - offset[row]);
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
    try {
      int value = Integer.parseInt(word);
      if (value >= 0) {
        return value;
      }
    } catch (NumberFormatException e) {
      throw notACount(word);
    }
    throw notACount(word);
  }

  private InputException notACount(String word) {
    return text.error(
        quote(word)
            + " under "
            + section
            + " is not a whole number from 0 to "
            + Integer.MAX_VALUE
            + ".");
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

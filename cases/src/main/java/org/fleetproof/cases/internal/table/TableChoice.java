package org.fleetproof.cases.internal.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fleetproof.cases.internal.notation.CellKind;
import org.fleetproof.cases.internal.notation.Words;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.InputException;

/** Picks one of a file's tables: the one that the case names, or the only one that it can mean. */
final class TableChoice {
  /**
   * A worksheet, or one table of a report.
   *
   * @param cells reads it, which is left until it is needed
   * @param layout finds the headings and the data in those cells, and adds to the facts
   */
  record Candidate(
      String name,
      boolean hidden,
      Supplier<CellGrid> cells,
      BiFunction<CellGrid, Map<String, String>, Sheet> layout) {}

  private record Read(Candidate candidate, CellGrid grid) {}

  private final String noun;
  private final TableRequest request;
  private final Map<String, String> facts;

  /** The noun is what messages call a candidate. */
  TableChoice(String noun, TableRequest request, Map<String, String> facts) {
    this.noun = noun;
    this.request = request;
    this.facts = facts;
  }

  Sheet among(List<Candidate> candidates) {
    Read chosen =
        request
            .sheet()
            .map(name -> read(named(name, candidates)))
            .orElseGet(() -> meant(candidates));
    facts.put(
        noun,
        Spelling.quote(chosen.candidate.name)
            + (request.sheet().isEmpty() && candidates.size() > 1
                ? ", the only one of " + candidates.size() + " that fits"
                : ""));
    return within(chosen.candidate, () -> chosen.candidate.layout.apply(chosen.grid, facts));
  }

  private Candidate named(String name, List<Candidate> candidates) {
    List<Predicate<Candidate>> matchers =
        List.of(
            candidate -> candidate.name.equals(name),
            candidate -> Words.plain(candidate.name).equalsIgnoreCase(Words.plain(name)));
    for (Predicate<Candidate> matcher : matchers) {
      Optional<Candidate> found = candidates.stream().filter(matcher).findFirst();
      if (found.isPresent()) {
        return found.get();
      }
    }
    if (name.matches("[1-9]\\d{0,4}") && Integer.parseInt(name) <= candidates.size()) {
      return candidates.get(Integer.parseInt(name) - 1);
    }
    List<String> names = candidates.stream().map(Candidate::name).toList();
    throw new InputException(
        "it has no %s %s.%s"
            .formatted(noun, Spelling.quote(name), Spelling.hint(name, names, "It has")));
  }

  private Read meant(List<Candidate> candidates) {
    List<Read> filled =
        candidates.stream()
            .filter(candidate -> !candidate.hidden)
            .map(this::read)
            .filter(read -> holdsValues(read.grid.cells()))
            .toList();
    if (filled.isEmpty()) {
      List<String> hidden =
          candidates.stream().filter(Candidate::hidden).map(Candidate::name).toList();
      throw new InputException(
          "no "
              + noun
              + (hidden.isEmpty()
                  ? " has rows of numbers or times."
                  : " in view has rows of numbers or times. Choose a hidden one with \"sheet\": "
                      + Spelling.list(hidden)
                      + "."));
    }
    List<Read> tables = filled.stream().filter(read -> !isNotes(read.grid.cells())).toList();
    List<Read> likely = tables.isEmpty() ? filled : tables;
    List<Read> fitting = likely.size() == 1 ? likely : likely.stream().filter(this::fits).toList();
    if (fitting.size() == 1) {
      return fitting.get(0);
    }
    List<String> names =
        (fitting.isEmpty() ? filled : fitting).stream().map(read -> read.candidate.name).toList();
    throw new InputException(
        "several %ss could hold the data: %s. Choose one, as with \"sheet\": %s."
            .formatted(noun, Spelling.list(names), Spelling.quote(names.get(0))));
  }

  private Read read(Candidate candidate) {
    return new Read(candidate, within(candidate, candidate.cells));
  }

  private static boolean holdsValues(Cells cells) {
    return IntStream.range(0, cells.rows())
        .mapToObj(cells::row)
        .flatMap(List::stream)
        .anyMatch(cell -> CellKind.of(cell).isValue() || cell.equals(Worksheet.NO_RESULT));
  }

  /** Whether the cells are just a few lines of text or pairs such as "Exported, 2024-05-12". */
  private static boolean isNotes(Cells cells) {
    return cells.rows() < Layout.PREAMBLE_ROWS
        && IntStream.range(0, cells.rows()).allMatch(row -> isNote(cells, row));
  }

  /** A number with anything above it may be a vehicle in a short list. */
  private static boolean isNote(Cells cells, int row) {
    List<CellKind> kinds =
        cells.row(row).stream().map(CellKind::of).filter(kind -> kind != CellKind.BLANK).toList();
    if (kinds.stream().allMatch(kind -> kind == CellKind.TEXT)
        || kinds.equals(List.of(CellKind.TIME))) {
      return true;
    }
    int last = cells.width(row) - 1;
    return kinds.size() == 2
        && kinds.get(0) == CellKind.TEXT
        && (kinds.get(1) == CellKind.TIME || row == 0 || cells.get(row - 1, last).isEmpty());
  }

  /** A table whose layout is at fault may be the one meant, so it fits too. */
  private boolean fits(Read read) {
    DataTable table;
    try {
      table = DataTable.of(read.candidate.layout.apply(read.grid, new HashMap<>()), request);
    } catch (InputException faulty) {
      return true;
    }
    return request.headings().stream().allMatch(table::mayHave);
  }

  private <T> T within(Candidate candidate, Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw e.in(noun + " " + Spelling.quote(candidate.name));
    }
  }
}

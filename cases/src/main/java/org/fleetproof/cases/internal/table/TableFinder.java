package org.fleetproof.cases.internal.table;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fleetproof.formats.files.TextFile;
import org.fleetproof.formats.files.Unpacked;
import org.fleetproof.model.InputException;

/** Tells the kind of a data file from its content, and finds the table in it. */
final class TableFinder {
  private static final Pattern JSON_START =
      Pattern.compile("\\s*+(?:(?://|```)[^\\r\\n]*+\\s*+){0,50}+(?:\\{|\\[\\s*+[\\[\\]{\"\\d-])");

  private final TableRequest request;
  private final Map<String, String> facts;

  /** What is assumed or chosen on the way is added to the facts. */
  TableFinder(TableRequest request, Map<String, String> facts) {
    this.request = request;
    this.facts = facts;
  }

  Sheet in(Unpacked content) {
    if (content.isOfficePackage() || content.isCompoundDocument()) {
      return in(Workbook.open(content));
    }
    if (content.files().size() > 1
        && content.files().keySet().stream().allMatch(name -> name.matches("(?is).*\\.xml"))) {
      return sole(
          MarketDocuments.read(
              content.files().values().stream().map(bytes -> TextFile.of(bytes).text())));
    }
    TextFile file = TextFile.of(content.onlyFile());
    file.guessedEncoding().ifPresent(guess -> facts.put("encoding", guess));
    return in(file.text());
  }

  Sheet in(String text) {
    if (Xml.isMarkup(text)) {
      return sole(MarketDocuments.read(Stream.of(text)));
    }
    return JSON_START.matcher(text).lookingAt()
        ? sole(records(JsonRecords.read(text)))
        : in(DelimitedText.read(text, request.decimalMark()));
  }

  private Sheet in(Workbook workbook) {

    return new TableChoice("sheet", request, facts)
        .among(
            workbook.sheets().stream()
                .map(
                    sheet ->
                        new TableChoice.Candidate(
                            sheet.name(),
                            sheet.hidden(),
                            () -> sheet.read(request.decimalMark()),
                            (grid, notes) ->
                                new TableFinder(request.withoutSheet(), notes)
                                    .in(grid)
                                    .withTitle(sheet.name())))
                .toList());
  }

  private Sheet in(CellGrid grid) {
    List<TableChoice.Candidate> tables = RecordReport.tables(grid);
    if (!tables.isEmpty()) {
      return new TableChoice("table", request, facts).among(tables);
    }
    return sole(request.isSeries() ? series(grid) : new Layout(grid).sheet());
  }

  private Sheet series(CellGrid grid) {
    return wide(grid)
        .orElseGet(
            () -> {
              Sheet sheet = new Layout(grid).sheet();
              Optional<Sheet> dated = DatedSections.in(sheet);
              dated.ifPresent(found -> facts.put("dates", "from the lines above the rows"));
              return dated.orElse(sheet);
            });
  }

  /** A record may hold a whole day, under keys such as h1 to h24 or as a list. */
  private Sheet records(Sheet sheet) {
    List<String> names = sheet.headings().stream().map(heading -> heading.get(1)).toList();
    if (!request.isSeries() || TimesAcross.in(names).isEmpty()) {
      return sheet;
    }
    Cells cells = new Cells();
    sheet.preamble().stream()
        .limit(Layout.PREAMBLE_ROWS - 1)
        .forEach(line -> cells.add(List.of(line), 0));
    cells.add(names, 0);
    for (int row : sheet.dataRows()) {
      cells.add(sheet.cells().row(row), sheet.cells().number(row));
    }
    return wide(new CellGrid(cells, false, true)).orElse(sheet);
  }

  private Optional<Sheet> wide(CellGrid grid) {
    return WideHeader.in(grid.cells(), request.headings())
        .map(header -> new WideTable(grid, header).sheet(facts));
  }

  private Sheet sole(Sheet sheet) {
    if (request.sheet().isPresent()) {
      throw new InputException("it is not a workbook, and holds one table. Remove \"sheet\".");
    }
    return sheet;
  }
}

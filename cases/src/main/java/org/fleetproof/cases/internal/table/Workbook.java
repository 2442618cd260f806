package org.fleetproof.cases.internal.table;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.fleetproof.formats.files.TextFile;
import org.fleetproof.formats.files.Unpacked;
import org.fleetproof.model.InputException;

/**
 * An .xlsx workbook. The library that reads it sets no limits and takes only the common dialect, so
 * it is given a copy whose parts have been unpacked within our limit, checked and mended.
 */
final class Workbook {
  private static final Pattern NEEDED =
      Pattern.compile(
          "(?i)(?!.*(theme|drawing|chart|pivot|comments|docProps|customXml)).*\\.(xml|rels)");
  private static final Pattern SHEET_DATA = Pattern.compile("<(\\w+:)?sheetData\\b");
  private static final Pattern ISO_DATE_CELL = Pattern.compile("(?<=\\st=[\"'])d(?=[\"'])");
  private static final Pattern CONDITIONAL_STYLES = Pattern.compile("<(\\w+:)?dxfs\\b");

  private final Map<String, String> parts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** The name of each worksheet's part, by the id of its relationship. */
  private final Map<String, String> sheetParts = new HashMap<>();

  private final ReadableWorkbook book;
  private final List<Integer> stringLengths = new ArrayList<>();
  private boolean awaitsCalculation;
  private boolean hasStyles;
  private long skippedCells;

  private Workbook(Map<String, byte[]> files) {
    files.forEach(
        (name, bytes) -> {
          if (NEEDED.matcher(name).matches() && bytes.length > 0) {
            parts.put(name, TextFile.of(bytes).text().stripLeading());
          }
        });
    parts.forEach(this::survey);
    book = guarded(() -> new ReadableWorkbook(mendedCopy(), new ReadingOptions(hasStyles, true)));
  }

  static Workbook open(Unpacked content) {
    if (content.isCompoundDocument()) {
      String mark =
          new String(
              "EncryptedPackage".getBytes(StandardCharsets.UTF_16LE), StandardCharsets.ISO_8859_1);
      throw new String(content.onlyFile(), StandardCharsets.ISO_8859_1).contains(mark)
          ? new InputException("this workbook is encrypted. Save a copy without a password.")
          : otherKind("a workbook in the old .xls format");
    }
    if (content.files().containsKey("mimetype")) {
      throw otherKind("an OpenDocument file, such as .ods");
    }
    if (content.files().containsKey("xl/workbook.bin")) {
      throw otherKind("a binary .xlsb workbook");
    }
    return new Workbook(content.files());
  }

  static InputException otherKind(String kind) {
    return new InputException("this is " + kind + ". Save it as .xlsx or as CSV.");
  }

  /** The sheets of cells, in the order of their tabs. */
  List<Worksheet> sheets() {
    List<Worksheet> sheets =
        book.getSheets()
            .filter(sheet -> sheetParts.containsKey(sheet.getId()))
            .map(sheet -> new Worksheet(this, sheet))
            .toList();
    // Tabs that shared a part would multiply the work past the limit on size.
    if (sheets.size() > new HashSet<>(sheetParts.values()).size()) {
      throw damaged();
    }
    return sheets;
  }

  boolean countsFrom1904() {
    return book.isDate1904();
  }

  /** Whether the program that wrote it left the formulas to be calculated on opening. */
  boolean awaitsCalculation() {
    return awaitsCalculation;
  }

  /**
   * Checks a sheet before the library reads it. The limit on empty cells is for all sheets
   * together.
   */
  SheetSurvey survey(String sheetId) {
    String part = parts.get(sheetParts.getOrDefault(sheetId, ""));
    if (part == null) {
      throw damaged();
    }
    SheetSurvey survey = new SheetSurvey(stringLengths, skippedCells);
    Xml.walk(part, survey);
    skippedCells = survey.skipped();
    return survey;
  }

  /** Notes what the parts other than sheets say. */
  private void survey(String part, String text) {
    if (SHEET_DATA.matcher(text).find()) {
      return;
    }
    String folder = part.replaceFirst("_rels/[^/]*$", "");
    Xml.walk(
        text,
        new Xml.Visitor() {
          private int length;

          @Override
          public void begin(String name, UnaryOperator<String> attributes) {
            note(name, attributes, folder);
          }

          @Override
          public void end(String name, String content) {
            length += name.equals("t") ? content.length() : 0;
            if (name.equals("si")) {
              stringLengths.add(length);
              length = 0;
              Cells.checkSize(stringLengths.size(), 0, "shared strings");
            }
          }
        });
  }

  private void note(String name, UnaryOperator<String> attributes, String folder) {
    switch (name) {
      case "cellXfs" -> hasStyles = true;
      case "calcPr" -> awaitsCalculation = attributes.apply("fullCalcOnLoad").matches("1|true");
      case "Relationship" -> {
        String target = attributes.apply("Target");
        if (attributes.apply("Type").endsWith("/worksheet")) {
          sheetParts.put(
              attributes.apply("Id"),
              target.startsWith("/") ? target.substring(1) : folder + target);
        }
      }
      default -> {}
    }
  }

  private ByteArrayInputStream mendedCopy() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(Deflater.NO_COMPRESSION);
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(mended(part.getValue()).getBytes(StandardCharsets.UTF_8));
      }
    }
    return new ByteArrayInputStream(bytes.toByteArray());
  }

  private static String mended(String part) {
    String text = part.startsWith("<?xml") ? part.substring(part.indexOf('>') + 1) : part;
    // The number formats of conditional styles would replace those of cells with the same id.
    Matcher conditional = CONDITIONAL_STYLES.matcher(text);
    if (text.contains("cellXfs") && conditional.find()) {
      int from = conditional.start();
      return text.substring(0, from) + text.substring(from).replace("numFmt", "unused");
    }
    // Strict OOXML has another namespace, and writes dates as text.
    return SHEET_DATA.matcher(text).find()
        ? ISO_DATE_CELL.matcher(text).replaceAll("str")
        : text.replace(
            "http://purl.oclc.org/ooxml/officeDocument/relationships",
            "http://schemas.openxmlformats.org/officeDocument/2006/relationships");
  }

  /** A call of the library. */
  interface Reading<T> {
    T get() throws IOException;
  }

  /** The library meets a malformed part with whatever exception arises. */
  static <T> T guarded(Reading<T> reading) {
    try {
      return reading.get();
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new InputException(Objects.requireNonNull(damaged().getMessage()), e);
    }
  }

  static InputException damaged() {
    return new InputException(
        "this is not a workbook, or it is damaged. Open it in a spreadsheet program, and save it as"
            + " .xlsx.");
  }
}

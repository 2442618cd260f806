package org.fleetproof.formats.program;

import static org.fleetproof.internal.text.Spelling.quote;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;
import org.fleetproof.model.program.Decimal;
import org.jspecify.annotations.Nullable;

/** The lines of a program file, gzipped or not, within limits on its size. Words errors by line. */
final class ProgramText implements Closeable {
  private static final int LONGEST_LINE = 1 << 16;
  private static final long MOST_CHARACTERS = 1L << 32;

  /** Programs pack about 5 to 30 times; gzip reaches 1,000 only on one pattern repeated. */
  private static final long MOST_PACKING = 200;

  private static final long ALWAYS_UNPACKED = 1 << 24;

  /** An entry is held in a growing list and in the compressed matrix, and copied for the checks. */
  private static final long BYTES_PER_ENTRY = 96;

  /** A row or a column has its bounds, its name and a place in a map. */
  private static final long BYTES_PER_LINE = 256;

  private static final int MOST_RECENT_NUMBERS = 1 << 12;

  private static final Pattern NUMBER =
      Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eEdD][+-]?+\\d++)?+");

  private static final Pattern NOT_ZERO = Pattern.compile("[-+.0]*+[1-9]");
  private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?inf(inity)?");

  private final Reader reader;

  /** Knows how much of the file is read, so that a bomb is seen at its start and not at its end. */
  private final BoundedInputStream source;

  private final int longestLine;
  private final char[] buffer = new char[1 << 14];
  private final StringBuilder line = new StringBuilder();
  private final Map<String, Decimal> recentNumbers = new HashMap<>();
  private int position;
  private int filled;
  private boolean afterReturn;
  private long characters;
  private long lineNumber;
  private long bytesNeeded;

  private ProgramText(Reader reader, BoundedInputStream source, int longestLine) {
    this.longestLine = longestLine;
    this.reader = reader;
    this.source = source;
  }

  static ProgramText open(Path file) throws IOException {
    return open(file, LONGEST_LINE);
  }

  /** Packing and encoding are told from the first bytes, since downloads often change them. */
  static ProgramText open(Path file, int longestLine) throws IOException {
    BoundedInputStream source = BoundedInputStream.builder().setPath(file).get();
    InputStream raw = new BufferedInputStream(source);
    try {
      raw.mark(2);
      byte[] start = raw.readNBytes(2);
      raw.reset();
      boolean packed = GzipCompressorInputStream.matches(start, start.length);
      BOMInputStream bytes =
          BOMInputStream.builder()
              .setInputStream(packed ? new GZIPInputStream(raw) : raw)
              .setByteOrderMarks(ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
              .get();
      String charset = bytes.hasBOM() ? bytes.getBOMCharsetName() : "UTF-8";
      return new ProgramText(new InputStreamReader(bytes, charset), source, longestLine);
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  /** The next line that is not blank, without trailing space; null at the end. */
  @Nullable String next() throws IOException {
    boolean more = true;
    while (more) {
      more = readLine();
      String text = line.isEmpty() ? "" : line.toString().stripTrailing();
      if (!text.isEmpty()) {
        return text;
      }
    }
    return null;
  }

  private boolean readLine() throws IOException {
    line.setLength(0);
    lineNumber++;
    while (position < filled || refill()) {
      char next = buffer[position++];
      boolean secondHalf = afterReturn && next == '\n';
      afterReturn = next == '\r';
      if (secondHalf || next == '\uFEFF' || next == '\u001A') {
        continue;
      }
      if (next == '\n' || next == '\r') {
        return true;
      }
      if (next == 0) {
        throw error(
            "this is binary data, not text. Give an MPS, QPS, LP or CBF file, or a gzip of one.");
      }
      if (line.length() == longestLine) {
        throw error("the line is longer than the limit of " + longestLine + " characters.");
      }
      line.append(next == '\u00A0' ? ' ' : next);
    }
    return false;
  }

  private boolean refill() throws IOException {
    position = 0;
    filled = Math.max(0, reader.read(buffer));
    characters += filled;
    long mostCharacters =
        Math.min(MOST_CHARACTERS, ALWAYS_UNPACKED + MOST_PACKING * source.getCount());
    if (characters > mostCharacters) {
      throw new InputException(
          "it holds more than "
              + (mostCharacters >> 20)
              + " MB of text. The limit is "
              + (MOST_CHARACTERS >> 30)
              + " GB, and for a gzip "
              + MOST_PACKING
              + " times its size; unpack it first if it is a real program.");
    }
    return filled > 0;
  }

  long lineNumber() {
    return lineNumber;
  }

  /**
   * Counts rows or columns, and entries, against the heap before anything is allocated for them.
   */
  void reserve(long lines, long entries) {
    long heap = Runtime.getRuntime().maxMemory();
    bytesNeeded += BYTES_PER_LINE * lines + BYTES_PER_ENTRY * entries;
    if (bytesNeeded > heap) {
      throw error(
          "the program is too large for the heap of "
              + (heap >> 20)
              + " MB, which holds about "
              + Numbers.rough((double) heap / BYTES_PER_ENTRY)
              + " entries, or "
              + Numbers.rough((double) heap / BYTES_PER_LINE)
              + " rows and columns. If the sizes are right, use a larger heap.");
    }
  }

  /** A finite decimal number, also with Fortran's exponent D. */
  Decimal number(String word) {
    Decimal number = numberOrOverflow(word);
    if (Double.isInfinite(number.value())) {
      throw error(quote(word) + " is too large a number.");
    }
    return number;
  }

  Decimal bound(String word) {
    if (isInfinity(word)) {
      return word.startsWith("-") ? Decimal.INFINITY.negate() : Decimal.INFINITY;
    }
    return bound(numberOrOverflow(word));
  }

  /** By the custom of solvers, a bound of 10²⁰ or more is no bound. */
  static Decimal bound(Decimal number) {
    double value = number.value();
    return Math.abs(value) >= 1e20 ? Decimal.of(value * Double.POSITIVE_INFINITY) : number;
  }

  static boolean isInfinity(String word) {
    return INFINITY.matcher(word).matches();
  }

  /** Programs repeat their numbers, and working out a long one's exact digits is slow. */
  private Decimal numberOrOverflow(String word) {
    if (recentNumbers.size() == MOST_RECENT_NUMBERS) {
      recentNumbers.clear();
    }
    return recentNumbers.computeIfAbsent(word, this::parse);
  }

  private Decimal parse(String word) {
    if (!NUMBER.matcher(word).matches()) {
      throw error(quote(word) + " is not a number. Write one such as -1.5 or 2e-3.");
    }
    Decimal number = Decimal.parse(word.replace('d', 'e').replace('D', 'e'));
    if (number.value() == 0 && NOT_ZERO.matcher(word).lookingAt()) {
      throw error(quote(word) + " is too small a number. Write 0, or scale the program.");
    }
    return number;
  }

  InputException error(String message) {
    return new InputException("line " + lineNumber + ": " + message);
  }

  /** The refusal of something that the format allows and a conic program cannot hold. */
  InputException unsupported(String what) {
    return error(
        what
            + " are not supported. Fleetproof takes continuous variables, linear rows, second-order"
            + " cones and a convex quadratic objective.");
  }

  static List<String> words(String text) {
    List<String> words = new ArrayList<>(6);
    int start = 0;
    for (int end = 0; end <= text.length(); end++) {
      if (end == text.length() || Character.isWhitespace(text.charAt(end))) {
        if (end > start) {
          words.add(text.substring(start, end));
        }
        start = end + 1;
      }
    }
    return words;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}

package org.fleetproof.formats.files;

import com.ibm.icu.text.CharsetDetector;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.InputException;

/**
 * A user's text file, unpacked and decoded. Errors leave out the file's name: add it with {@link
 * InputException#in}.
 *
 * @param text the content, without a byte-order mark
 * @param encoding the encoding that it was read in
 */
public record TextFile(String text, Charset encoding) {
  /** ICU's confidence in bytes that are valid in a form of Unicode, and are not mere ASCII. */
  private static final int VALID = 80;

  /**
   * What Windows saves in Western locales. ICU guesses a code page by its language, and a table has
   * too few words for that: it reads ¢ as ˘, and the prices are then off by a factor of 100.
   */
  private static final Charset CODE_PAGE = Charset.forName("windows-1252");

  /** Reads plain text, a gzip file, or a zip archive of one file. */
  public static TextFile read(Path file) {
    Unpacked content = Unpacked.read(file);
    if (content.isOfficePackage() || content.isCompoundDocument()) {
      throw new InputException("this is a spreadsheet workbook, not text. Save the sheet as CSV.");
    }
    return of(content.onlyFile());
  }

  /** Decodes a file's bytes. */
  public static TextFile of(byte[] bytes) {
    Charset encoding =
        Stream.of(new CharsetDetector().setText(bytes).detectAll())
            .filter(match -> match.getName().startsWith("UTF") && match.getConfidence() >= VALID)
            .map(match -> Charset.forName(match.getName()))
            .findFirst()
            .orElse(CODE_PAGE);
    // Joined files have byte-order marks inside, and DOS ends a file with a mark of its own.
    String text = StringUtils.stripEnd(new String(bytes, encoding).replace("\uFEFF", ""), "\u001a");
    // Fixed-width exports pad with a few zeros; what is not text has many, or is not Unicode.
    if (StringUtils.countMatches(text, '\0')
        > (encoding.equals(CODE_PAGE) && !isAscii(text) ? 0 : text.length() / 4)) {
      throw new InputException("it is not text: it holds zero bytes. Save it as UTF-8.");
    }
    return new TextFile(text.replace('\0', ' '), encoding);
  }

  /** Says which encoding was taken for want of a sign in the file, if that mattered. */
  public Optional<String> guessedEncoding() {
    return !encoding.equals(CODE_PAGE) || isAscii(text)
        ? Optional.empty()
        : Optional.of("taken to be " + encoding.name() + ", as the file is not UTF-8");
  }

  private static boolean isAscii(String text) {
    return StandardCharsets.US_ASCII.newEncoder().canEncode(text);
  }

  /** The path that a user typed. */
  public static Path path(String typed) {
    try {
      return Path.of(typed);
    } catch (InvalidPathException e) {
      throw new InputException(
          Spelling.quote(typed)
              + " is not a file name that this system can open: "
              + e.getReason()
              + ".",
          e);
    }
  }

  /** The text of a UTF-8 resource that ships with the class. */
  public static String resource(Class<?> owner, String name) {
    try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package org.fleetproof.internal.files;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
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
  /** Ten years of five-minute prices for twenty zones take about 150 MB. */
  private static final long MOST_BYTES = 512L << 20;

  /** The bytes, their decoding and the string exist at once, and each may double while it grows. */
  private static final long HEAP_PER_BYTE = 10;

  private static final int GZIP = 0x1f8b;
  private static final int ZIP = 0x504b0304;
  private static final int OLD_OFFICE = 0xd0cf11e0;

  /** Reads plain text, a gzip file, or a zip archive of one file. */
  public static TextFile read(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException("this is a folder. Name a file.");
    }
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      return Encodings.decode(unpack(in));
    } catch (IOException e) {
      throw new InputException("it cannot be read: " + FileErrors.reason(e) + ".", e);
    }
  }

  /** Says which encoding was taken for want of a sign in the file, if one was. */
  public Optional<String> guessedEncoding() {
    return encoding.name().startsWith("UTF")
        ? Optional.empty()
        : Optional.of("taken to be " + encoding.name() + ", as the file is not UTF-8");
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

  private static byte[] unpack(InputStream in) throws IOException {
    in.mark(4);
    int magic = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(4), 4)).getInt();
    in.reset();
    if (magic == OLD_OFFICE) {
      throw workbook();
    }
    if (magic >>> 16 == GZIP) {
      try (InputStream unpacked = new GZIPInputStream(in)) {
        return bytes(unpacked, "unpacks to");
      }
    }
    return magic == ZIP ? onlyEntry(in) : bytes(in, "holds");
  }

  private static byte[] onlyEntry(InputStream in) throws IOException {
    byte[] content = null;
    try (ZipInputStream zip = new ZipInputStream(in, StandardCharsets.ISO_8859_1)) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        String name = entry.getName();
        if (name.matches("\\[Content_Types].xml|mimetype|(xl|_rels|docProps)/.*")) {
          throw workbook();
        }
        // Skipping an entry unpacks it too, so each is read within the limit.
        byte[] unpacked = bytes(zip, "unpacks to");
        if (entry.isDirectory() || name.startsWith("__MACOSX/")) {
          continue;
        }
        if (content != null) {
          throw new InputException("this archive holds several files. Unpack it and name one.");
        }
        content = unpacked;
      }
    }
    return content == null ? new byte[0] : content;
  }

  private static byte[] bytes(InputStream in, String verb) throws IOException {
    long heap = Runtime.getRuntime().maxMemory();
    int most = (int) Math.min(MOST_BYTES, heap / HEAP_PER_BYTE);
    byte[] bytes = in.readNBytes(most);
    if (in.read() >= 0) {
      throw new InputException(
          "it "
              + verb
              + " more than "
              + (most >> 20)
              + " MB, which is the limit"
              + (most < MOST_BYTES
                  ? " in a heap of " + (heap >> 20) + " MB. Use a larger heap, or cut"
                  : ". Cut")
              + " the file down to what is needed.");
    }
    return bytes;
  }

  private static InputException workbook() {
    return new InputException("this is a spreadsheet workbook, not text. Save the sheet as CSV.");
  }
}

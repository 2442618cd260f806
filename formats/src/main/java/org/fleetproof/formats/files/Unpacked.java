package org.fleetproof.formats.files;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.UnsupportedZipFeatureException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.fleetproof.model.InputException;

/**
 * What a plain file, a gzip file or a zip archive holds, within the limit on size. Errors leave out
 * the file's name: add it with {@link InputException#in}.
 */
public final class Unpacked {
  /** Ten years of five-minute prices for twenty zones take about 150 MB. */
  private static final long MOST_BYTES = 512L << 20;

  /** The bytes, their decoding and the string exist at once, and each may double while it grows. */
  private static final long HEAP_PER_BYTE = 10;

  private static final int MOST_ENTRIES = 10_000;
  private static final int GZIP = 0x1f8b;
  private static final int ZIP = 0x504b0304;
  private static final int COMPOUND_DOCUMENT = 0xd0cf11e0;

  private final Map<String, byte[]> files = new LinkedHashMap<>();
  private int room = mostBytes();

  private Unpacked(InputStream in, String verb) throws IOException {
    files.put("", bytes(in, verb));
  }

  private Unpacked(byte[] archive) throws IOException {
    try (ZipFile zip = ZipFile.builder().setByteArray(archive).get()) {
      List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
      if (entries.size() > MOST_ENTRIES) {
        throw new InputException(
            "this archive holds more than " + MOST_ENTRIES + " files, which is the limit.");
      }
      if (entries.stream().mapToDouble(ZipArchiveEntry::getSize).sum() > room) {
        throw tooLarge("unpacks to");
      }
      for (ZipArchiveEntry entry : entries) {
        if (!entry.isDirectory() && !entry.getName().startsWith("__MACOSX/")) {
          files.put(entry.getName().replace('\\', '/'), bytes(zip, entry));
        }
      }
    } catch (UnsupportedZipFeatureException e) {
      throw new InputException(
          "it cannot be read: the archive has a password or an unusual packing, so unpack it"
              + " first.",
          e);
    } catch (IOException e) {
      throw new InputException("it cannot be read: the packed data is damaged or cut off.", e);
    }
  }

  /** Reads a file, whatever its name. An archive that is packed once more is opened too. */
  public static Unpacked read(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException("this is a folder. Name a file.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      Unpacked content = new Unpacked(in, "holds");
      if (magic(content.onlyFile()) >>> 16 == GZIP) {
        content =
            new Unpacked(
                new GZIPInputStream(new ByteArrayInputStream(content.onlyFile())), "unpacks to");
      }
      for (int layer = 0; layer < 2 && content.isOneFileOf(ZIP); layer++) {
        content = new Unpacked(content.onlyFile());
      }
      return content;
    } catch (IOException e) {
      throw new InputException("it cannot be read: " + FileErrors.reason(e) + ".", e);
    }
  }

  /** The limit on the size of a file's content. */
  public static int mostBytes() {
    return (int) Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / HEAP_PER_BYTE);
  }

  /** The error for content past that limit. The verb is "holds" or "unpacks to". */
  public static InputException tooLarge(String verb) {
    long heap = Runtime.getRuntime().maxMemory();
    return new InputException(
        "it "
            + verb
            + " more than "
            + (mostBytes() >> 20)
            + " MB, which is the limit"
            + (mostBytes() < MOST_BYTES
                ? " in a heap of " + (heap >> 20) + " MB. Use a larger heap, or cut"
                : ". Cut")
            + " the file down to what is needed.");
  }

  /** The files by their names. What was not in an archive has an empty name. */
  public Map<String, byte[]> files() {
    return Collections.unmodifiableMap(files);
  }

  /** Whether these are the parts of an Office or OpenDocument file. */
  public boolean isOfficePackage() {
    return files.containsKey("[Content_Types].xml") || files.containsKey("mimetype");
  }

  /** Whether this is in the container of .xls files, which also holds encrypted workbooks. */
  public boolean isCompoundDocument() {
    return isOneFileOf(COMPOUND_DOCUMENT);
  }

  /** The bytes of the one file; an error if there are several. */
  public byte[] onlyFile() {
    if (files.size() > 1) {
      throw new InputException("this archive holds several files. Unpack it and name one.");
    }
    return files.values().stream().findFirst().orElse(new byte[0]);
  }

  private boolean isOneFileOf(int magic) {
    return files.size() == 1 && magic(onlyFile()) == magic;
  }

  private static int magic(byte[] bytes) {
    return ByteBuffer.wrap(Arrays.copyOf(bytes, 4)).getInt();
  }

  private byte[] bytes(ZipFile zip, ZipArchiveEntry entry) throws IOException {
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
      byte[] bytes = bytes(in, "unpacks to");
      if (in.getChecksum().getValue() != entry.getCrc()) {
        throw new ZipException("wrong checksum");
      }
      return bytes;
    }
  }

  private byte[] bytes(InputStream in, String verb) throws IOException {
    byte[] bytes = in.readNBytes(room);
    if (in.read() >= 0) {
      throw tooLarge(verb);
    }
    room -= bytes.length;
    return bytes;
  }
}

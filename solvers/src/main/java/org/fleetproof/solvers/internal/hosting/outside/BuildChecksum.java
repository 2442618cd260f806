package org.fleetproof.solvers.internal.hosting.outside;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/** Tells one build of a user's solver from the next, since few people change a version by hand. */
public final class BuildChecksum {
  private BuildChecksum() {}

  /** Eight digits from a file's content. */
  public static String ofFile(Path file) {
    return of(
        "", List.of(String.valueOf(file.getFileName())), file.toAbsolutePath().resolveSibling(""));
  }

  /** Eight digits from a label, some words, and those files of the folder that the words name. */
  static String of(String label, List<String> words, Path folder) {
    CRC32C sum = new CRC32C();
    sum.update(label.getBytes(StandardCharsets.UTF_8));
    for (String word : words) {
      sum.update((word + '\0').getBytes(StandardCharsets.UTF_8));
      File file = new File(word).isAbsolute() ? new File(word) : new File(folder.toFile(), word);
      if (file.isFile()) {
        try (InputStream in = new CheckedInputStream(new FileInputStream(file), sum)) {
          in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
          // A program may be run without being readable.
          sum.update(Long.toString(file.lastModified()).getBytes(StandardCharsets.UTF_8));
        }
      }
    }
    return String.format(Locale.ROOT, "%08x", sum.getValue());
  }
}

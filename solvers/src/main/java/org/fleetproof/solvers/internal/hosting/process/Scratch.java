package org.fleetproof.solvers.internal.hosting.process;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.file.NoopPathVisitor;

/** A temporary folder that goes when it is closed, or else when this JVM does. */
public final class Scratch implements AutoCloseable {
  /** What even an empty file takes. */
  private static final long BLOCK_BYTES = 4096;

  private final Path folder;

  private Scratch(Path folder) {
    this.folder = folder;
  }

  public static Scratch create() throws IOException {
    return new Scratch(Cleanup.get().newFolder());
  }

  public Path folder() {
    return folder;
  }

  /** Whether a folder holds more than so many bytes. Its files may come and go meanwhile. */
  static boolean exceeds(Path folder, long limitBytes) {
    long[] total = {0};
    try {
      Files.walkFileTree(
          folder,
          new NoopPathVisitor((file, failure) -> FileVisitResult.CONTINUE) {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              total[0] += Math.max(BLOCK_BYTES, attributes.size());
              return total[0] > limitBytes ? FileVisitResult.TERMINATE : FileVisitResult.CONTINUE;
            }
          });
    } catch (IOException vanished) {
      // The next survey counts what this one missed.
    }
    return total[0] > limitBytes;
  }

  @Override
  public void close() {
    FileUtils.deleteQuietly(folder.toFile());
  }
}

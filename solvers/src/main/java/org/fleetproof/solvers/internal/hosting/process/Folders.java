package org.fleetproof.solvers.internal.hosting.process;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/** Measures and deletes temporary folders. Follows no link. */
final class Folders {
  /** What even an empty file takes. */
  private static final long BLOCK_BYTES = 4096;

  private Folders() {}

  /** Whether the folder holds more than so many bytes. Stops counting once it does. */
  static boolean exceeds(Path folder, long limitBytes) {
    long[] total = {0};
    walk(
        folder,
        new Tolerant() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            total[0] += Math.max(BLOCK_BYTES, attributes.size());
            return total[0] > limitBytes ? FileVisitResult.TERMINATE : FileVisitResult.CONTINUE;
          }
        });
    return total[0] > limitBytes;
  }

  /** Deletes all of the folder that can be deleted. */
  static void delete(Path folder) {
    walk(
        folder,
        new Tolerant() {
          @Override
          public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
            inner.toFile().setWritable(true);
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            file.toFile().delete();
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult postVisitDirectory(Path inner, @Nullable IOException failure) {
            inner.toFile().delete();
            return FileVisitResult.CONTINUE;
          }
        });
  }

  private static void walk(Path folder, Tolerant visitor) {
    try {
      Files.walkFileTree(folder, visitor);
    } catch (IOException e) {
      throw new AssertionError("only a visitor throws, and these do not", e);
    }
  }

  /** Files come and go while their owner runs. */
  private static class Tolerant extends SimpleFileVisitor<Path> {
    @Override
    public FileVisitResult visitFileFailed(Path file, IOException failure) {
      return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult postVisitDirectory(Path folder, @Nullable IOException failure) {
      return FileVisitResult.CONTINUE;
    }
  }
}

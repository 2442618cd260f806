package org.fleetproof.formats.files;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import org.fleetproof.model.InputException;

/**
 * Replaces a file whole or not at all, making its folder if need be. The content goes to a hidden
 * draft beside it, ending in .tmp, which takes its place once it is on the disk. A failure is an
 * {@link InputException} that names the file.
 */
public final class AtomicFile {
  /** Writes content to a stream or a writer, which it may close or leave open. */
  @FunctionalInterface
  public interface Content<T> {
    void writeTo(T out) throws IOException;
  }

  private static final Set<Path> DRAFTS = ConcurrentHashMap.newKeySet();

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(() -> DRAFTS.forEach(AtomicFile::discard)));
    } catch (IllegalStateException alreadyShuttingDown) {
      // The first write comes from another hook, which the JVM lets finish.
    }
  }

  private AtomicFile() {}

  /** Writes the text as UTF-8. */
  public static void write(Path file, String text) {
    writeText(file, out -> out.write(text));
  }

  /** Streams text as UTF-8. */
  public static void writeText(Path file, Content<Writer> content) {
    writeBytes(
        file,
        bytes -> {
          try (Writer out =
              new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8))) {
            content.writeTo(out);
          }
        });
  }

  public static void writeBytes(Path file, Content<OutputStream> content) {
    requireWritable(file);
    try {
      if (!Files.exists(file)) {
        replace(file.toAbsolutePath(), content);
      } else if (Files.isRegularFile(file)) {
        replace(file.toRealPath(), content);
      } else {
        // A pipe or a device is written to, never replaced.
        stream(Files.newOutputStream(file), content);
      }
    } catch (IOException e) {
      throw new InputException(file + " cannot be written: " + FileErrors.reason(e) + ".", e);
    }
  }

  /** Refuses a file that could not be written, so that a caller can ask before long work. */
  public static void requireWritable(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + " is a folder. Name a file to write.");
    }
    if (!Files.exists(file)) {
      requireFolder(file);
    } else if (!Files.isWritable(file)) {
      // Renaming a draft would pass over the file's own protection.
      throw new InputException(file + " cannot be written: it is read-only.");
    }
  }

  /** Refuses a folder that files could not go into. It need not exist yet. */
  public static void requireFolder(Path folder) {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing)) {
      throw new InputException(
          folder + " cannot be written: " + existing + " is a file, where a folder is needed.");
    }
    // Windows calls some folders read-only that take files well.
    if (Files.getFileAttributeView(existing, PosixFileAttributeView.class) != null
        && !Files.isWritable(existing)) {
      throw new InputException(
          folder + " cannot be written: permission is denied in " + existing + ".");
    }
  }

  private static void replace(Path target, Content<OutputStream> content) throws IOException {
    Path folder = Objects.requireNonNull(target.getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path draft =
        folder.resolve("." + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    DRAFTS.add(draft);
    try {
      stream(Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW), content);
      try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        written.force(false);
      }
      PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
      if (old != null && Files.exists(target)) {
        Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      discard(draft);
      DRAFTS.remove(draft);
    }
  }

  private static void stream(OutputStream file, Content<OutputStream> content) throws IOException {
    try (OutputStream out = new BufferedOutputStream(file)) {
      content.writeTo(out);
    }
  }

  private static void discard(Path draft) {
    try {
      Files.deleteIfExists(draft);
    } catch (IOException leftBehind) {
      // A stray draft harms nothing, and must not hide the error that led here.
    }
  }
}

package org.fleetproof.compare.study.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.fleetproof.formats.files.FileErrors;
import org.fleetproof.model.InputException;

/**
 * Who is working on which key. A claim is a lock on one byte of an empty file, so the operating
 * system gives it up however its holder ends, and there is never a stale one to wait for.
 */
public final class Claims implements AutoCloseable {
  /** 60 bits of the key choose the byte. Keys that share one would only wait for each other. */
  private static final int POSITION_DIGITS = 15;

  /** The sole right to work on a key, until it is closed. */
  public interface KeyClaim extends AutoCloseable {
    @Override
    void close();
  }

  private final FileChannel file;

  private Claims(FileChannel file) {
    this.file = file;
  }

  static Claims in(Path folder) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      return new Claims(
          FileChannel.open(
              folder.resolve("claims"), StandardOpenOption.CREATE, StandardOpenOption.WRITE));
    } catch (IOException e) {
      throw new InputException(
          "results cannot be kept in "
              + folder
              + ": "
              + FileErrors.reason(e)
              + ". Name another folder with --store.",
          e);
    }
  }

  /** The claim on a key; empty while another process or thread holds it. */
  public Optional<KeyClaim> tryClaim(String key) {
    try {
      FileLock lock = file.tryLock(Long.parseLong(key, 0, POSITION_DIGITS, 16), 1, false);
      return lock == null ? Optional.empty() : Optional.of(() -> release(lock));
    } catch (OverlappingFileLockException heldInThisProcess) {
      return Optional.empty();
    } catch (IOException noLocks) {
      // Some cluster file systems have no locks. A run may then be done twice, which loses nothing.
      return Optional.of(() -> {});
    }
  }

  private static void release(FileLock lock) {
    try {
      lock.release();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}

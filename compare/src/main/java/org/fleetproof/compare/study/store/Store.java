package org.fleetproof.compare.study.store;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.fleetproof.formats.files.AtomicFile;
import org.fleetproof.formats.files.FileErrors;
import org.fleetproof.model.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A folder of results that any number of processes may share. A result appears whole or not at all,
 * and a file that is anything but the result of the key it is named after counts as absent.
 */
public final class Store {
  private static final int FORMAT = 1;

  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
          .build();

  /** A file's content. The label is for people who look into the folder. */
  record RunFile(int format, String key, String label, @Nullable RunRecord result) {}

  private final Path folder;

  public Store(Path folder) {
    this.folder = folder;
  }

  public Path folder() {
    return folder;
  }

  /** The last result under this key, which may be the record of a crash. */
  public Optional<RunRecord> find(String key) {
    Path file = file(key);
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Optional.ofNullable(MAPPER.readValue(in, RunFile.class))
          .filter(entry -> entry.format() == FORMAT && key.equals(entry.key()))
          .map(RunFile::result);
    } catch (JacksonException | CharConversionException | NoSuchFileException notAResult) {
      return Optional.empty();
    } catch (IOException e) {
      throw new InputException(file + " cannot be read: " + FileErrors.reason(e) + ".", e);
    }
  }

  /** The result under this key, if it makes running again needless. */
  public Optional<RunRecord> answer(String key) {
    return find(key).filter(RunRecord::reusable);
  }

  /** Saves the result unless an answer is there already, and returns the one that stands. */
  public RunRecord save(String key, String label, RunRecord result) {
    Optional<RunRecord> earlier = answer(key);
    if (earlier.isEmpty()) {
      AtomicFile.writeText(
          file(key), out -> MAPPER.writeValue(out, new RunFile(FORMAT, key, label, result)));
    }
    return earlier.orElse(result);
  }

  /** Removes whatever result this key has. */
  public void forget(String key) {
    try {
      Files.deleteIfExists(file(key));
    } catch (IOException e) {
      throw new InputException(file(key) + " cannot be removed: " + FileErrors.reason(e) + ".", e);
    }
  }

  /** Opens the means by which processes keep off each other's runs, making the folder. */
  public Claims claims() {
    return Claims.in(folder);
  }

  private Path file(String key) {
    return folder.resolve(key + ".json");
  }
}

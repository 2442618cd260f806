package org.fleetproof.formats.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.fleetproof.model.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
  @TempDir Path folder;

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = folder.resolve("new/result.txt");
    AtomicFile.write(file, "old");
    assertThatThrownBy(
            () ->
                AtomicFile.writeText(
                    file,
                    out -> {
                      out.write("half");
                      out.flush();
                      throw new IOException("the disk is full");
                    }))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("result.txt", "the disk is full");
    assertThat(file).hasContent("old");
    try (Stream<Path> left = Files.list(file.getParent())) {
      assertThat(left).containsExactly(file);
    }
    AtomicFile.write(file, "new");
    assertThat(file).hasContent("new");
  }

  @Test
  void aFolderOrAFileInTheWayIsNamed() {
    Path file = folder.resolve("file");
    AtomicFile.write(file, "");
    assertThatThrownBy(() -> AtomicFile.write(folder, "")).hasMessageContaining("is a folder");
    assertThatThrownBy(() -> AtomicFile.write(file.resolve("below"), ""))
        .hasMessageContaining("where a folder is needed");
  }
}

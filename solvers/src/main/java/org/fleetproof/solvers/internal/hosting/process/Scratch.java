package org.fleetproof.solvers.internal.hosting.process;

import java.io.IOException;
import java.nio.file.Path;

/** A temporary folder that goes when it is closed, or else when this JVM does. */
public final class Scratch implements AutoCloseable {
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

  @Override
  public void close() {
    Folders.delete(folder);
  }
}

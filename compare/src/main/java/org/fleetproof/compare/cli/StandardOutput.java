package org.fleetproof.compare.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.Optional;
import org.fleetproof.formats.files.FileErrors;

/** Standard output that remembers a failed write, which a PrintWriter above it would swallow. */
final class StandardOutput extends FileOutputStream {
  private volatile Optional<String> loss = Optional.empty();

  StandardOutput() {
    super(FileDescriptor.out);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    try {
      super.write(bytes, offset, length);
    } catch (IOException e) {
      // A reader such as head closes its pipe once it has what it wants.
      loss = Optional.of(FileErrors.reason(e)).filter(reason -> !reason.contains("pipe"));
    }
  }

  /** Why some of the output did not arrive, as on a full disk. */
  Optional<String> loss() {
    return loss;
  }
}

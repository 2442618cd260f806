package org.fleetproof.compare.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import org.fleetproof.formats.files.FileErrors;
import org.fleetproof.model.InputException;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Why a command could not finish, in words for its user. */
record Failure(int exitCode, String message) {
  static Failure of(Throwable thrown) {
    Throwable cause = thrown.getCause();
    if ((thrown instanceof ExecutionException || thrown instanceof UncheckedIOException)
        && cause != null) {
      return of(cause);
    }
    if (thrown instanceof InputException || thrown instanceof InvalidPathException) {
      return new Failure(Exit.BAD_INPUT, String.valueOf(thrown.getMessage()));
    }
    if (thrown instanceof ParameterException usage) {
      return new Failure(Exit.BAD_INPUT, ofUsage(usage));
    }
    if (thrown instanceof IOException file) {
      return new Failure(Exit.BAD_INPUT, ofFile(file));
    }
    if (thrown instanceof OutOfMemoryError || cause instanceof OutOfMemoryError) {
      return new Failure(Exit.BAD_INPUT, outOfMemory());
    }
    return new Failure(
        Exit.FAILED,
        "internal error: " + thrown + "\nSet FLEETPROOF_DEBUG=1 to see where it happened.");
  }

  private static String ofUsage(ParameterException e) {
    String message = String.valueOf(e.getMessage());
    if (e instanceof UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      message += ". Did you mean " + unmatched.getSuggestions().get(0) + "?";
    }
    return message + "\nSee '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.";
  }

  private static String ofFile(IOException e) {
    String file = e instanceof FileSystemException failure ? failure.getFile() : null;
    return (file == null ? "a file" : file)
        + " could not be read or written: "
        + FileErrors.reason(e)
        + ".";
  }

  private static String outOfMemory() {
    long heapMegabytes = Runtime.getRuntime().maxMemory() >> 20;
    return "the work does not fit in the heap of "
        + heapMegabytes
        + " MB. Use a coarser grid, fewer vehicles or the solver dual, which builds no matrix; or"
        + " give Java more, as with JAVA_OPTS=-Xmx"
        + 4 * heapMegabytes
        + "m.";
  }
}

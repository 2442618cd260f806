package org.fleetproof.solvers.internal.hosting.process;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.io.FileUtils;

/**
 * A small JVM that cleans up after a parent that was killed outright, and so ran no shutdown hook.
 * The parent writes a line with the number of each process that it starts, and the negative when
 * that one has ended. The end of the input means that the parent has gone.
 */
final class Reaper {
  private Reaper() {}

  /** Takes the name of the variable that marks the parent's children, and its temporary folder. */
  public static void main(String[] args) throws IOException {
    String marked = args[0] + "=";
    // Finds a child that the parent did not live to report.
    ProcessTree unreported = new ProcessTree(marked);
    Map<Long, ProcessTree> trees = new HashMap<>();
    BufferedReader parent =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.US_ASCII));
    try {
      for (String line = parent.readLine(); line != null; line = parent.readLine()) {
        long pid = Long.parseLong(line);
        if (pid > 0) {
          trees.computeIfAbsent(pid, key -> new ProcessTree(marked)).found(pid);
        } else {
          trees.remove(-pid);
        }
      }
    } finally {
      trees.values().forEach(ProcessTree::end);
      unreported.end();
      FileUtils.deleteQuietly(new File(args[1]));
    }
  }
}

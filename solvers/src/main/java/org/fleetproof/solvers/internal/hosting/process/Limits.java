package org.fleetproof.solvers.internal.hosting.process;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;
import org.fleetproof.solvers.Settings;

/** The hard limits on a child process. */
public final class Limits {
  /** Stands in for a time limit that was not given, so that nothing hangs for ever. */
  private static final double DEFAULT_SECONDS = 600;

  /** Far more than a log of every iteration, and under a second of a runaway loop. */
  static final long OUTPUT_BYTES = 64L << 20;

  /** For temporary files, unless the memory limit is lower: they often live in memory. */
  static final long SCRATCH_BYTES = 4L << 30;

  private static final Pattern SIZE = Pattern.compile("(?i)(\\d+(?:\\.\\d+)?) ?([MGT])(?:i?B)?");

  private Limits() {}

  /** The settings with a time limit and a memory limit. */
  public static Settings complete(Settings settings) {
    Settings timed =
        Double.isFinite(settings.timeLimitSeconds())
            ? settings
            : settings.withTimeLimitSeconds(DEFAULT_SECONDS);
    return timed.withMemoryLimitBytes(memoryBytes(settings));
  }

  /**
   * The memory limit given, or half of what the machine or its container has; never more than all.
   */
  public static long memoryBytes(Settings settings) {
    return Math.min(
        Machine.MEMORY_BYTES, settings.memoryLimitBytes().orElse(Machine.MEMORY_BYTES / 2));
  }

  /** The time past its limit in which a solver may finish an iteration and hand in its point. */
  static double graceSeconds(double limitSeconds) {
    return Math.min(30, 2 + 0.05 * limitSeconds);
  }

  /** Reads a memory limit. Units are powers of 1024, as in Java's -Xmx and Slurm's --mem. */
  public static long bytes(String text) {
    Matcher size = SIZE.matcher(text.strip());
    if (!size.matches()) {
      throw new InputException(
          "the memory limit is \"" + text + "\". Give a size with its unit, such as 512M or 4G.");
    }
    int power = 2 + "MGT".indexOf(size.group(2).toUpperCase(Locale.ROOT));
    return (long) Math.scalb(Double.parseDouble(size.group(1)), 10 * power);
  }

  /** A size in the same units. */
  public static String size(long bytes) {
    return bytes < 1L << 30
        ? Numbers.significant(bytes / 0x1p20, 4) + " MB"
        : Numbers.rough(bytes / 0x1p30) + " GB";
  }

  /** Loaded only when asked, since the management classes are slow to start. */
  private static final class Machine {
    static final long MEMORY_BYTES =
        ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getTotalMemorySize();
  }
}

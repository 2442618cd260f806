package org.fleetproof.solvers;

import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Answer;
import org.jspecify.annotations.Nullable;

/** What a solver is asked for. Immutable. */
public final class Settings implements Serializable {
  private static final long serialVersionUID = 1L;

  private double tolerance = 1e-6;
  private double timeLimitSeconds = Double.POSITIVE_INFINITY;
  private @Nullable Long maxIterations;
  private @Nullable Long memoryLimitBytes;
  private @Nullable Double proofSeconds;
  private boolean strict;
  private Map<String, String> options = Map.of();
  private @Nullable Answer warmStart;

  private Settings() {}

  /** A tolerance of 1e-6, no time limit, and the solver's own iteration limit. */
  public static Settings defaults() {
    return new Settings();
  }

  public Settings withTolerance(double value) {
    if (!(value > 0 && value < 1)) {
      throw new InputException(
          "the tolerance is "
              + Numbers.plain(value)
              + ". Give a number between 0 and 1, such as 1e-6.");
    }
    return with(copy -> copy.tolerance = value);
  }

  public Settings withTimeLimitSeconds(double seconds) {
    if (!(seconds > 0)) {
      throw new InputException(
          "the time limit is " + Numbers.plain(seconds) + ". Give a number of seconds above 0.");
    }
    return with(copy -> copy.timeLimitSeconds = seconds);
  }

  public Settings withMaxIterations(long count) {
    if (count < 1) {
      throw new InputException("the iteration limit is " + count + ". Give 1 or more.");
    }
    return with(copy -> copy.maxIterations = count);
  }

  /**
   * Limits the memory of a solver that runs in a process of its own, with all that it starts. The
   * default is half of the machine's.
   */
  public Settings withMemoryLimitBytes(long bytes) {
    if (bytes < 1 << 20) {
      throw new InputException("the memory limit is " + bytes + " bytes. Give 1 MB or more.");
    }
    return with(copy -> copy.memoryLimitBytes = bytes);
  }

  /**
   * Gives the search for a bare program's proof this much time, but no more than the time limit.
   * With 0 there is only the residual test.
   *
   * <p>The default is 5 seconds. It is 0 for a program built in Java from computed numbers, which
   * have more than 15 digits: their rounding errors can make a feasible program exactly infeasible.
   */
  public Settings withProofSeconds(double seconds) {
    if (!(seconds >= 0)) {
      throw new InputException(
          "the time for a proof is " + Numbers.plain(seconds) + ". Give 0 or more seconds.");
    }
    return with(copy -> copy.proofSeconds = seconds);
  }

  /** Says whether an answer is certified only by its own multipliers. By default any will do. */
  public Settings withStrict(boolean value) {
    return with(copy -> copy.strict = value);
  }

  /** Sets one of the solver's own {@link Solver#options()}. */
  public Settings withOption(String name, String value) {
    Map<String, String> changed = new TreeMap<>(options);
    changed.put(name, value);
    return with(copy -> copy.options = Collections.unmodifiableMap(changed));
  }

  /** Offers an earlier answer to start from. A solver uses as much of it as fits, or none. */
  public Settings withWarmStart(Answer answer) {
    return with(copy -> copy.warmStart = answer);
  }

  private Settings with(Consumer<Settings> change) {
    Settings copy = new Settings();
    copy.tolerance = tolerance;
    copy.timeLimitSeconds = timeLimitSeconds;
    copy.maxIterations = maxIterations;
    copy.memoryLimitBytes = memoryLimitBytes;
    copy.proofSeconds = proofSeconds;
    copy.strict = strict;
    copy.options = options;
    copy.warmStart = warmStart;
    change.accept(copy);
    return copy;
  }

  public double tolerance() {
    return tolerance;
  }

  /** The time limit; +∞ if there is none. */
  public double timeLimitSeconds() {
    return timeLimitSeconds;
  }

  public OptionalDouble proofSeconds() {
    return proofSeconds == null ? OptionalDouble.empty() : OptionalDouble.of(proofSeconds);
  }

  public boolean isStrict() {
    return strict;
  }

  public OptionalLong maxIterations() {
    return maxIterations == null ? OptionalLong.empty() : OptionalLong.of(maxIterations);
  }

  public OptionalLong memoryLimitBytes() {
    return memoryLimitBytes == null ? OptionalLong.empty() : OptionalLong.of(memoryLimitBytes);
  }

  /** The options given, in the order of their names. */
  public Map<String, String> options() {
    return options;
  }

  public Optional<Answer> warmStart() {
    return Optional.ofNullable(warmStart);
  }
}

package org.fleetproof.compare.output;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/**
 * Standard output and standard error. Every text passes through {@link Text#harmless}, so callers
 * hand in users' names as they are.
 */
public final class Terminal {
  private static final String ERASE_LINE = "\r\u001b[K";

  /** A line of progress is redrawn in place, which fails once it wraps. */
  private static final int PROGRESS_COLUMNS = 79;

  private static final long REDRAW_NANOS = 100_000_000L;

  /** In a log, each report of progress stays, so they come seldom, and only on long work. */
  private static final long LOG_NANOS = 5_000_000_000L;

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean colour;
  private final boolean redraws;
  private final Deque<Map<String, Object>> attached = new ArrayDeque<>();
  private long lastProgressNanos = System.nanoTime();
  private boolean progressShown;
  private boolean printed;

  /**
   * Makes a terminal.
   *
   * @param interactive whether a person watches, so that neither stream goes to a pipe or a file
   * @param environment where {@code NO_COLOR} and {@code TERM} are looked up
   */
  public Terminal(Writer out, Writer err, boolean interactive, Map<String, String> environment) {
    this.out = new PrintWriter(out, true);
    this.err = new PrintWriter(err, true);
    // Windows' old console has neither variable, and shows escape codes as text.
    String kind = environment.getOrDefault("TERM", environment.getOrDefault("WT_SESSION", "dumb"));
    redraws = interactive && !kind.equals("dumb");
    colour = redraws && environment.getOrDefault("NO_COLOR", "").isEmpty();
  }

  public boolean hasColour() {
    return colour;
  }

  /** Standard output, for text that holds nothing of a user's. */
  public PrintWriter out() {
    return out;
  }

  /** Whether a result has gone to standard output. */
  public synchronized boolean hasPrinted() {
    return printed;
  }

  public void print(String line) {
    result(Text.harmless(line));
  }

  /** Prints a renderer's lines, which are harmless already. */
  public void printRendered(List<String> lines) {
    lines.forEach(this::result);
  }

  /** Prints a record as the one object of {@code --json}. */
  public void printJson(Object result) {
    ObjectNode json = JsonOutput.tree(result);
    attached.forEach(field -> json.setAll(JsonOutput.tree(field)));
    result(JsonOutput.text(json));
  }

  /** Adds a field to that object, whichever command prints it, ahead of those added before. */
  public void attach(String field, Object value) {
    attached.addFirst(Map.of(field, value));
  }

  private synchronized void result(String text) {
    endProgress();
    printed = true;
    out.println(text);
  }

  /** Says something on standard error. A message may have several lines. */
  public synchronized void note(String message) {
    endProgress();
    message.lines().map(Text::harmless).forEach(err::println);
  }

  /** Whether {@link #progress} would show anything now. Cheap enough for every iteration. */
  public synchronized boolean wantsProgress() {
    return System.nanoTime() - lastProgressNanos >= (redraws ? REDRAW_NANOS : LOG_NANOS);
  }

  /** Says on standard error how far the work is, unless that was said a moment ago. */
  public synchronized void progress(String message) {
    if (!wantsProgress()) {
      return;
    }
    lastProgressNanos = System.nanoTime();
    String text = Text.harmless(message);
    if (redraws) {
      err.print(ERASE_LINE + text.substring(0, Math.min(text.length(), PROGRESS_COLUMNS)));
      err.flush();
      progressShown = true;
    } else {
      err.println(text);
    }
  }

  /** Takes the line of progress off the screen. */
  public synchronized void endProgress() {
    if (progressShown) {
      err.print(ERASE_LINE);
      err.flush();
      progressShown = false;
    }
  }
}

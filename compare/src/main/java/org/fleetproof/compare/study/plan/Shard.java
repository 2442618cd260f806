package org.fleetproof.compare.study.plan;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.InputException;

/** One of so many equal parts of a study, counted from 1. */
public record Shard(int index, int count) {
  private static final Pattern FORM = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

  /** From "2/8". */
  public static Shard parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (parts.matches()) {
      Shard shard = new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
      if (shard.index >= 1 && shard.index <= shard.count) {
        return shard;
      }
    }
    throw new InputException(
        "--shard is " + Spelling.quote(text) + ". Give i/n with i from 1 to n, such as 2/8.");
  }
}

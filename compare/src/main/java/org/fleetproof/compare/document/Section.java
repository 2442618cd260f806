package org.fleetproof.compare.document;

import java.util.List;
import java.util.stream.Stream;

/**
 * Parts under one heading.
 *
 * @param title empty for no heading
 * @param parts those that have something to show
 */
public record Section(String title, List<Part> parts) {
  public Section {
    parts = parts.stream().filter(part -> !part.isEmpty()).toList();
  }

  public static Section of(String title, Part... parts) {
    return new Section(title, List.of(parts));
  }

  /** The same with more parts at its end. */
  public Section and(List<? extends Part> more) {
    return new Section(title, Stream.concat(parts.stream(), more.stream()).toList());
  }

  public Section and(Part... more) {
    return and(List.of(more));
  }
}

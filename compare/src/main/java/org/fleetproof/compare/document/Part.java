package org.fleetproof.compare.document;

import java.util.List;
import java.util.stream.Collectors;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.output.Style;

/** One piece of a section. An empty one is left out, so its maker need not ask whether it is. */
public sealed interface Part
    permits Part.Paragraph, Part.Bullets, Part.Highlights, Part.Charts, Table {
  /** Stands for a part that does not apply. */
  static Part none() {
    return new Bullets(List.of());
  }

  boolean isEmpty();

  /** What it says as running text; nothing for a table or charts. */
  default List<String> paragraphs() {
    if (this instanceof Highlights highlights) {
      return highlights.items().stream().map(one -> one.figure() + " " + one.meaning()).toList();
    }
    if (this instanceof Bullets bullets) {
      return bullets.items();
    }
    return this instanceof Paragraph paragraph ? List.of(paragraph.text()) : List.of();
  }

  /** Running text. */
  record Paragraph(Style style, String text) implements Part {
    public static Paragraph of(String text) {
      return new Paragraph(Style.PLAIN, text);
    }

    public static Paragraph of(List<String> sentences) {
      return of(Style.PLAIN, sentences);
    }

    /** Joins the sentences that are not empty. */
    public static Paragraph of(Style style, List<String> sentences) {
      return new Paragraph(
          style, sentences.stream().filter(one -> !one.isEmpty()).collect(Collectors.joining(" ")));
    }

    @Override
    public boolean isEmpty() {
      return text.isBlank();
    }
  }

  /** A list of the items that are not empty. */
  record Bullets(List<String> items) implements Part {
    public Bullets {
      items = items.stream().filter(item -> !item.isEmpty()).toList();
    }

    @Override
    public boolean isEmpty() {
      return items.isEmpty();
    }
  }

  /** A figure such as "412 kW", with words to follow it such as "peak, at 13:05". */
  record Highlight(String figure, String meaning) {}

  /** The few figures that matter most, in large type. */
  record Highlights(List<Highlight> items) implements Part {
    @Override
    public boolean isEmpty() {
      return items.isEmpty();
    }
  }

  /** The charts that have something to show, side by side. A medium of text leaves them out. */
  record Charts(List<Chart> items) implements Part {
    public Charts {
      items = items.stream().filter(chart -> !chart.isEmpty()).toList();
    }

    @Override
    public boolean isEmpty() {
      return items.isEmpty();
    }
  }
}

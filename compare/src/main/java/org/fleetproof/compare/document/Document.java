package org.fleetproof.compare.document;

import java.util.List;
import org.fleetproof.compare.document.Part.Paragraph;

/**
 * A result as people read it. All its text is as the user gave it, and each renderer escapes it.
 *
 * @param command the command that made it
 * @param name the case or the study; empty if there is none
 * @param description the user's own words on that
 * @param headline the result in a sentence or two, in a style that says whether it is good news
 * @param sections those that have something to show
 * @param footnotes where the figures come from
 */
public record Document(
    String command,
    String name,
    String description,
    Paragraph headline,
    List<Section> sections,
    List<String> footnotes) {

  public Document {
    sections = sections.stream().filter(section -> !section.parts().isEmpty()).toList();
  }

  /** One that is about no case, such as a listing. */
  public static Document of(String command, Section... sections) {
    return of(command, Paragraph.of(""), sections);
  }

  /** One whose headline says what it is about. */
  public static Document of(String command, Paragraph headline, Section... sections) {
    return new Document(command, "", "", headline, List.of(sections), List.of());
  }
}

package org.fleetproof.formats.program;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What a user should know of how a program file was read, and the rule for its integers. */
final class Caveats {
  private final boolean relax;
  private final Set<String> notes = new LinkedHashSet<>();

  Caveats(boolean relax) {
    this.relax = relax;
  }

  /** Adds a sentence, unless it is there already. */
  void note(String sentence) {
    notes.add(sentence);
  }

  /** Refuses an integer variable at the text's current line, unless integers are relaxed. */
  void integer(ProgramText text, String declaration) {
    if (!relax) {
      throw text.error(
          "integer variables ("
              + declaration
              + ") are not supported. Add --relax, or in a study \"relax\": true, to take them as"
              + " continuous.");
    }
    note("its integer variables are taken as continuous, so all results are of the relaxation.");
  }

  void userCuts() {
    note("its user cuts hold for integer points only, so they are read as rows without bounds.");
  }

  List<String> notes() {
    return List.copyOf(notes);
  }
}

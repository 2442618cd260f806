package org.fleetproof.compare.inspect;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import org.fleetproof.cases.Cases;
import org.fleetproof.cases.internal.casefile.CaseFile;
import org.fleetproof.cases.programs.ProgramFiles;
import org.fleetproof.compare.output.Terminal;
import org.fleetproof.internal.files.TextFile;

/** What was understood of a problem, for people and for scripts. */
public interface Inspection {
  /** Reads a case or a program file. A case's matrix is never built. */
  static Inspection of(String nameOrPath, int refine) {
    return ProgramFiles.isProgramFile(TextFile.path(nameOrPath))
        ? new ProgramInspection(Cases.load(nameOrPath, refine).problem().program())
        : new FleetInspection(CaseFile.read(nameOrPath, Map.of()), refine);
  }

  ObjectNode json();

  void print(Terminal terminal);
}

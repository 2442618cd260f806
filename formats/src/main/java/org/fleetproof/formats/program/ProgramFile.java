package org.fleetproof.formats.program;

import java.util.List;
import org.fleetproof.model.program.ConicProgram;

/** A program as it was read, with sentences on whatever its file left open. */
public record ProgramFile(ConicProgram program, List<String> notes) {}

package org.fleetproof.solvers.internal.hosting.outside;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.fleetproof.formats.fleet.FleetFile;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.internal.hosting.process.Limits;

/** A fleet's chain in the fleet format. */
public record FleetExchange(FleetModel problem) implements Exchange {
  /** Writes it with the default settings, so that a solver's script runs on the file as it is. */
  public void export(Writer out) throws IOException {
    FleetFile.write(
        problem, Exchange.begin(out, Limits.complete(Settings.defaults()), Optional.empty()));
  }

  @Override
  public void write(Settings settings, Optional<Path> pointsFile, Path file) throws IOException {
    FleetFile.write(problem, Exchange.begin(Files.newBufferedWriter(file), settings, pointsFile));
  }

  /** The brackets of a policy's lists count as numbers. */
  @Override
  public long answerLength() {
    return problem.rows().size()
        + problem.chain().stages().stream()
            .mapToLong(stage -> 1 + stage.arcs() * (1L + stage.block().cells()))
            .sum();
  }
}

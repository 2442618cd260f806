package org.fleetproof.cases.internal.casefile;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import org.fleetproof.formats.files.AtomicFile;
import org.fleetproof.formats.files.TextFile;
import org.fleetproof.model.InputException;

/** A commented case to start from, with its made-up data and the schema for editors. */
public final class Starter {
  private static final String FOLDER = "/org/fleetproof/cases/starter/";

  /** Each starter's case comes first. */
  private static final List<String> FLEET =
      List.of("case.json", "prices.csv", "vehicles.csv", "case.schema.json");

  private static final List<String> SESSIONS =
      List.of("sessions-case.json", "sessions.csv", "case.schema.json");

  private Starter() {}

  /**
   * Writes the files of a fleet or of a log of sessions and returns them, the case first. If one
   * cannot be written, or exists and is not to be replaced, none is.
   */
  public static List<Path> write(Path folder, boolean sessions, boolean replace) {
    List<String> files = sessions ? SESSIONS : FLEET;
    List<Path> targets =
        files.stream()
            .map(name -> folder.resolve(name.equals(files.get(0)) ? "case.json" : name))
            .toList();
    for (Path target : targets) {
      if (Files.isDirectory(target)
          || (!replace && Files.exists(target, LinkOption.NOFOLLOW_LINKS))) {
        throw new InputException(
            target
                + " exists already, so nothing was written. Name another folder"
                + (Files.isDirectory(target) ? "." : ", or replace the files with --force."));
      }
    }
    targets.forEach(AtomicFile::requireWritable);
    for (int i = 0; i < files.size(); i++) {
      AtomicFile.write(targets.get(i), TextFile.resource(Starter.class, FOLDER + files.get(i)));
    }
    return targets;
  }
}

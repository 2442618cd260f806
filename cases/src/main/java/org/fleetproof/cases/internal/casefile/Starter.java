package org.fleetproof.cases.internal.casefile;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import org.fleetproof.internal.files.AtomicFile;
import org.fleetproof.internal.files.TextFile;
import org.fleetproof.model.InputException;

/** A commented case to start from, with its made-up data and the schema for editors. */
public final class Starter {
  private static final String FOLDER = "/org/fleetproof/cases/starter/";

  /** The case comes first. */
  private static final List<String> FILES =
      List.of("case.json", "prices.csv", "vehicles.csv", "case.schema.json");

  private Starter() {}

  /**
   * Writes the files and returns them, the case first. Unless told to replace, it writes all or
   * none.
   */
  public static List<Path> write(Path folder, boolean replace) {
    List<Path> targets = FILES.stream().map(folder::resolve).toList();
    for (Path target : targets) {
      if (Files.isDirectory(target)
          || (!replace && Files.exists(target, LinkOption.NOFOLLOW_LINKS))) {
        throw new InputException(
            target
                + " exists already, so nothing was written. Name another folder"
                + (Files.isDirectory(target) ? "." : ", or replace the files with --force."));
      }
    }
    FILES.forEach(
        name ->
            AtomicFile.write(
                folder.resolve(name), TextFile.resource(Starter.class, FOLDER + name)));
    return targets;
  }
}

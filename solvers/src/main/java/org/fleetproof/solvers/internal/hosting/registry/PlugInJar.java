package org.fleetproof.solvers.internal.hosting.registry;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.fleetproof.model.InputException;
import org.fleetproof.solvers.Solver;

/** Reads which solvers a jar offers, without loading any of its code. */
final class PlugInJar {
  static final String SERVICES = "META-INF/services/" + Solver.class.getName();

  private static final int MAX_BYTES = 1 << 16;

  private PlugInJar() {}

  /** The classes that it lists, but for ours, which a jar with all its dependencies lists too. */
  static List<String> providers(Path jar) {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      ZipEntry entry = zip.getEntry(SERVICES);
      if (entry == null) {
        return List.of();
      }
      try (InputStream in = zip.getInputStream(entry)) {
        return new String(in.readNBytes(MAX_BYTES), StandardCharsets.UTF_8)
            .lines()
            .map(line -> line.replaceAll("#.*|\uFEFF", "").strip())
            .filter(name -> !name.isEmpty() && !Registry.isOurs(name))
            .distinct()
            .toList();
      }
    } catch (IOException e) {
      throw new InputException(
          jar + ": it is not a jar that can be read. Build or copy it again.", e);
    }
  }
}

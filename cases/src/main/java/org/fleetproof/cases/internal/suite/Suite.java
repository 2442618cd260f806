package org.fleetproof.cases.internal.suite;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fleetproof.model.InputException;

/** Turns the suite's names into lists of instances and into case files. */
public final class Suite {
  /** Raise it with any change to the generated text, and store the optima again. */
  static final int VERSION = 2;

  private Suite() {}

  /** Whether this is meant as a name in the suite. It may still be a wrong one. */
  public static boolean claims(String name) {
    return SuiteName.resembles(name);
  }

  /** The names of a tier's instances; for an instance, its own name in the usual spelling. */
  public static List<String> instances(String name) {
    return SuiteName.parse(name).instances().stream().map(SuiteName::label).toList();
  }

  /** An instance's name, with its seed spelled out if a file would otherwise be read instead. */
  public static String unshadowed(String instance) {
    return Files.exists(Path.of(instance)) ? SuiteName.parse(instance).labelWithSeed() : instance;
  }

  /** The text of an instance's case file. */
  public static String text(String instance) {
    SuiteName name = SuiteName.parse(instance);
    if (name.isTier()) {
      throw new InputException(
          "that is a tier of "
              + name.tier().instances
              + " cases, which only a study or bench takes. Name one of them, such as "
              + name.instances().get(0).label()
              + ".");
    }
    return switch (name.tier()) {
      case TINY, SMALL, MEDIUM, LARGE -> new Instance(name).text();
      case DEPOTS -> new DepotInstance(name).text();
      case SESSIONS -> SessionDay.text(name);
    };
  }

  static String description(String traits) {
    return "Made up (suite version " + VERSION + "): " + traits + ".";
  }
}

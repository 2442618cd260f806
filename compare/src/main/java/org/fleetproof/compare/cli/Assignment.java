package org.fleetproof.compare.cli;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fleetproof.compare.output.Text;
import org.fleetproof.model.InputException;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;

/**
 * One {@code --set [SOLVER.]OPTION=VALUE}; in {@code bench}, perhaps after {@code CASE:}.
 *
 * @param key what stands before the equals sign
 */
record Assignment(String key, String value) {
  static Assignment parse(String text) {
    int equals = text.indexOf('=');
    if (equals < 1 || equals == text.length() - 1) {
      throw new InputException(
          "--set "
              + text
              + ": write OPTION=VALUE or SOLVER.OPTION=VALUE, such as cp-paper.theta=0.5.");
    }
    return new Assignment(text.substring(0, equals).strip(), text.substring(equals + 1));
  }

  /** Adds the solver's options to the settings. Of two values for one option, the later wins. */
  static Settings apply(
      List<Assignment> assignments, Settings common, Solver solver, List<Solver> all) {
    Settings settings = common;
    for (Assignment assignment : assignments) {
      assignment.requireTaker(all);
      Optional<String> option = assignment.optionOf(solver);
      if (option.isPresent()) {
        settings = settings.withOption(option.get(), assignment.value());
      }
    }
    return settings;
  }

  /** This assignment without its case, unless it is meant for another. */
  Optional<Assignment> forCase(String name) {
    int colon = key.lastIndexOf(':');
    return colon < 0 || key.substring(0, colon).equals(name)
        ? Optional.of(new Assignment(key.substring(colon + 1), value))
        : Optional.empty();
  }

  void requireCaseAmong(List<String> cases) {
    if (cases.stream().allMatch(name -> forCase(name).isEmpty())) {
      throw new InputException("--set " + key + ": the cases here are " + Text.list(cases) + ".");
    }
  }

  private Optional<String> optionOf(Solver solver) {
    String prefix = solver.name() + ".";
    return Optional.of(key.startsWith(prefix) ? key.substring(prefix.length()) : key)
        .filter(solver.options()::containsKey);
  }

  private void requireTaker(List<Solver> all) {
    if (all.stream().anyMatch(solver -> optionOf(solver).isPresent())) {
      return;
    }
    throw new InputException(
        "--set "
            + key
            + ": no solver that runs here has this option. "
            + all.stream().map(Assignment::offer).collect(Collectors.joining("; "))
            + ".");
  }

  private static String offer(Solver solver) {
    List<String> names = solver.options().keySet().stream().sorted().toList();
    return solver.name() + " takes " + (names.isEmpty() ? "none" : Text.list(names));
  }
}

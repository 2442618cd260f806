package org.fleetproof.solvers.internal.hosting.outside;

import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.program.ProblemClass;
import org.fleetproof.solvers.internal.conic.StandardForm;

/** The formats in which outside solvers can get a problem. */
final class Exchanges {
  private static final List<Exchange.Format> FORMATS =
      Stream.concat(
              Stream.of(
                  new Conic(Registration.CONIC, StandardForm::withLinearObjective),
                  new Conic(Registration.CONIC_QUADRATIC, StandardForm::of)),
              ServiceLoader.load(Exchange.Format.class).stream().map(ServiceLoader.Provider::get))
          .toList();

  private Exchanges() {}

  static List<String> formats() {
    return FORMATS.stream().map(Exchange.Format::name).toList();
  }

  static Exchange.Format named(String name) {
    return FORMATS.get(formats().indexOf(name));
  }

  static ProblemClass widestClass(String name) {
    return named(name).widestClass();
  }

  private record Conic(String name, Function<ConicProgram, StandardForm> form)
      implements Exchange.Format {
    @Override
    public ProblemClass widestClass() {
      return ProblemClass.SOCP;
    }

    @Override
    public Exchange of(Problem problem) {
      return new ConicExchange(problem.program(), form.apply(problem.program()));
    }
  }
}

package org.fleetproof.compare.report;

/** A run that was judged only on whether its point is feasible. */
public record FeasibilityResult(
    @JsonProperty("case") String name, @JsonUnwrapped RunFigures run, boolean feasible)
    implements CommandResult {

  public static FeasibilityResult of(Run run) {
    return new FeasibilityResult(run.problem().name(), RunFigures.of(run), run.check().verdict() == Verdict.CERTIFIED);
  }

  @Override
  public Document document(Detail detail) {
    String outcome =
        switch (run.verdict()) {
          case CERTIFIED -> "is feasible";
          case REFUTED -> "is not feasible";
          case APPROXIMATE, SKIPPED -> "cannot be shown to be feasible";
        };
    String headline = "%s: the point of %s %s at %s.".formatted(name, run.solver(), outcome, Numbers.plain(run.tolerance()));
    Table.Facts facts = new Table.Facts().add("objective", Text.objective(run.objective()));
    return Document.of(
        "check",
        new Paragraph(Style.of(run.verdict()), headline),
        Section.of("", facts.add("violation", Text.error(run.violation())).build(""),
            new Bullets(run.reasons()), Paragraph.of("Whether it is optimal was not checked.")));
  }
}

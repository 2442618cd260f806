package org.fleetproof.solvers.internal.hosting.process;

import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;

/** A child process gave no answer: it broke a limit, was cancelled, or failed by itself. */
public final class Ended extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Status status;

  private Ended(Status status, String reason) {
    super(reason, null, false, false);
    this.status = status;
  }

  static Ended atLimit(String reason) {
    return new Ended(Status.LIMIT, reason);
  }

  public static Ended inError(String reason) {
    return new Ended(Status.ERROR, reason);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }

  /** What is recorded in place of the solver's answer. */
  public Answer answer() {
    return Answer.of(status).withMessage(reason());
  }
}

package org.fleetproof.model;

/**
 * Input that a user has to correct. The message names the place and the fix, and is fit to show as
 * it is, without a stack trace.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The same error, with the file or key that it was found in put in front. */
  public InputException in(String place) {
    return new InputException(place + ": " + getMessage(), this);
  }
}

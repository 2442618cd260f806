package org.fleetproof.model.discrete;

import java.util.Locale;

/** The terms of the objective, each with its name in JSON and in words. */
public enum CostPart {
  ENERGY,
  SWITCHING,
  RUSH,
  TRACKING,
  SHORTFALL,
  DEMAND,
  EXPORT;

  public String field() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** What is paid for, to follow the word "for". */
  public String words() {
    return switch (this) {
      case ENERGY -> "energy";
      case SWITCHING -> "switching";
      case RUSH -> "the rush term";
      case TRACKING -> "straying from targets";
      case SHORTFALL -> "the shortfall";
      case DEMAND -> "the demand charge";
      case EXPORT -> "the lower price of exports";
    };
  }
}

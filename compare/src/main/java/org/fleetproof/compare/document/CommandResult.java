package org.fleetproof.compare.document;

/**
 * What a command returns: a record whose components are the fields of {@code --json}. A component
 * that only its document needs is marked {@code @JsonIgnore}.
 */
public interface CommandResult {
  /** How much a document tells. */
  enum Detail {
    /** What fits a terminal. It has no charts or long lists, which take time to make. */
    BRIEF,
    /** All of that, and the rest. */
    FULL
  }

  Document document(Detail detail);
}

package org.fleetproof.model.discrete;

/**
 * One limit of a case over all its steps, such as a mode's maxShare.
 *
 * @param kind the kind of its rows
 * @param index the index of its rows
 * @param upper whether it limits them from above
 */
public record Limit(CouplingRow.Kind kind, int index, boolean upper) {}

/**
 * The scenario on a grid: transport, coupling rows, and the one matrix assembled from them. A state
 * is a mode and a cell, with the index {@code mode * cells + cell}.
 */
@NullMarked
package org.fleetproof.model.discrete;

import org.jspecify.annotations.NullMarked;

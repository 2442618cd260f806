/** What every part of Fleetproof shares: the error for bad input. */
@NullMarked
package org.fleetproof.model;

import org.jspecify.annotations.NullMarked;

/**
 * The judge of every answer. It trusts no solver and shares no loop with one: its forward and
 * backward passes are plain on purpose.
 */
@NullMarked
package org.fleetproof.model.check;

import org.jspecify.annotations.NullMarked;

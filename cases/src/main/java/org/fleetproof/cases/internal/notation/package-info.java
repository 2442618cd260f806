/** The ways in which a cell or a heading spells a number, a time, a zone or a unit. Not API. */
@NullMarked
package org.fleetproof.cases.internal.notation;

import org.jspecify.annotations.NullMarked;

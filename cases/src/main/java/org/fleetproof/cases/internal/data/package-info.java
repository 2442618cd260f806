/** Turns a table into a series or a vehicle list, and says how it did. Not API. */
@NullMarked
package org.fleetproof.cases.internal.data;

import org.jspecify.annotations.NullMarked;

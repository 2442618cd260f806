/** Helpers shared by Fleetproof's modules. Not part of the API. */
@NullMarked
package org.fleetproof.model.internal;

import org.jspecify.annotations.NullMarked;

/**
 * Reference solvers made of other people's libraries: OR-Tools and ojAlgo. They read only the
 * matrix, and claim only what the checker confirms. The public classes name no type of either
 * library, so they load without its jar.
 */
@NullMarked
package org.fleetproof.solvers.library;

import org.jspecify.annotations.NullMarked;

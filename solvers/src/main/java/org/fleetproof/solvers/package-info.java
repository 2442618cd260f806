/** The interface that every solver implements, and the running of one under the checker's eye. */
@NullMarked
package org.fleetproof.solvers;

import org.jspecify.annotations.NullMarked;

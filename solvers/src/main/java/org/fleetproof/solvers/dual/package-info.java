/** The back end {@code dual}: Newton's method on the certificate's lower bound. */
@NullMarked
package org.fleetproof.solvers.dual;

import org.jspecify.annotations.NullMarked;

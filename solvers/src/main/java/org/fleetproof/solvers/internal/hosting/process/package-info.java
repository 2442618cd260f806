/**
 * Child processes under hard limits. Each is ended with all that it started, and leaves no file,
 * however this program ends.
 */
@NullMarked
package org.fleetproof.solvers.internal.hosting.process;

import org.jspecify.annotations.NullMarked;

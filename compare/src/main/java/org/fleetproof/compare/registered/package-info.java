/** What the command line adds to the registry of solvers: file formats, and each one's profile. */
@NullMarked
package org.fleetproof.compare.registered;

import org.jspecify.annotations.NullMarked;

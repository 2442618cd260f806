/** What can be said about a problem without solving it. */
@NullMarked
package org.fleetproof.compare.inspect;

import org.jspecify.annotations.NullMarked;

/** What every module shares, and no user needs. Not API. */
@NullMarked
package org.fleetproof.internal;

import org.jspecify.annotations.NullMarked;

/** Numbers and users' text as messages and tables show them. Shared by every module; not API. */
@NullMarked
package org.fleetproof.internal.text;

import org.jspecify.annotations.NullMarked;

/** JSON as people type it, with errors that name the place. */
@NullMarked
package org.fleetproof.formats.json;

import org.jspecify.annotations.NullMarked;

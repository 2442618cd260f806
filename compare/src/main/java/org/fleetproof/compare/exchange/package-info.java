/** The exported file formats, offered to outside solvers as their input. */
@NullMarked
package org.fleetproof.compare.exchange;

import org.jspecify.annotations.NullMarked;

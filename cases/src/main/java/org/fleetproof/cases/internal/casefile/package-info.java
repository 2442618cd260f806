/** The case format: from JSON to a scenario, and the bundled cases. Not API. */
@NullMarked
package org.fleetproof.cases.internal.casefile;

import org.jspecify.annotations.NullMarked;

/** Each command's result as a record, and the sections and charts that tell it. */
@NullMarked
package org.fleetproof.compare.report;

import org.jspecify.annotations.NullMarked;

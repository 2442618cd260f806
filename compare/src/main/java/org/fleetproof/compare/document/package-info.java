/** What a command tells, as sentences, tables and charts that no medium has shaped yet. */
@NullMarked
package org.fleetproof.compare.document;

import org.jspecify.annotations.NullMarked;

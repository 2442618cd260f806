/**
 * Finds the columns and rows in delimited text or JSON records, whatever surrounds them. Not API.
 */
@NullMarked
package org.fleetproof.cases.internal.table;

import org.jspecify.annotations.NullMarked;

/**
 * The proof that no schedule bills less than some amount. It takes prices from anywhere, and trusts
 * none of them. Not API.
 *
 * <p>Head counts are rounded to whole vehicles, as is the count behind a site limit if all powers
 * are multiples of the smallest. The bound allows for the replay's tolerance and for rounding. With
 * all costs set to 0, a bound above 0 proves that no schedule exists.
 */
@NullMarked
package org.fleetproof.fleet.bound;

import org.jspecify.annotations.NullMarked;

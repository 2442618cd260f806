/**
 * The suite: made-up case files, generated from a seed. Not API.
 *
 * <p>Every JVM must generate the same text. So the generator uses only {@link java.util.Random},
 * whose algorithms are specified, plain arithmetic and {@link StrictMath}, and writes numbers
 * through {@link java.math.BigDecimal}. It uses neither a solver nor the discrete model.
 */
@NullMarked
package org.fleetproof.cases.internal.suite;

import org.jspecify.annotations.NullMarked;

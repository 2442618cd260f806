/** Doing a study's runs: warmed up, timed, checked, and each only once. */
@NullMarked
package org.fleetproof.compare.study.run;

import org.jspecify.annotations.NullMarked;

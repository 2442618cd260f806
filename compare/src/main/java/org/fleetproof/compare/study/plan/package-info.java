/** A study file, and the runs that it asks for. */
@NullMarked
package org.fleetproof.compare.study.plan;

import org.jspecify.annotations.NullMarked;

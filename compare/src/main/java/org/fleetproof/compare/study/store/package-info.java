/** Finished runs, each kept in a file of its own under a key made from what decides it. */
@NullMarked
package org.fleetproof.compare.study.store;

import org.jspecify.annotations.NullMarked;

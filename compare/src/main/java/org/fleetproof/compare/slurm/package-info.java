/** A study's shards as Slurm job arrays. */
@NullMarked
package org.fleetproof.compare.slurm;

import org.jspecify.annotations.NullMarked;

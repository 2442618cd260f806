/** A study's shards as Slurm job arrays. */
@NullMarked
package org.fleetproof.compare.study.slurm;

import org.jspecify.annotations.NullMarked;

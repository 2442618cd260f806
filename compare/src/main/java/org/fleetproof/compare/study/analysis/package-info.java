/** What a study's results say, by the checker's figures alone. Reads no file and runs nothing. */
@NullMarked
package org.fleetproof.compare.study.analysis;

import org.jspecify.annotations.NullMarked;

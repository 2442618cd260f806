/** What a study returns: its tidy records, and the document that tells them. */
@NullMarked
package org.fleetproof.compare.study.output;

import org.jspecify.annotations.NullMarked;

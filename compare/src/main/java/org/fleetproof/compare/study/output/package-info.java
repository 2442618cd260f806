/** An analysis as tables, JSON, tidy CSV, Markdown and LaTeX. Users' text stays text in each. */
@NullMarked
package org.fleetproof.compare.study.output;

import org.jspecify.annotations.NullMarked;

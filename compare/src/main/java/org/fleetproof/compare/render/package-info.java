/** Sets a document in one medium each. A renderer computes nothing, and escapes all text. */
@NullMarked
package org.fleetproof.compare.render;

import org.jspecify.annotations.NullMarked;

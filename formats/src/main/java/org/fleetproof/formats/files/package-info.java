/** Users' files as bytes and text: unpacked, decoded, and replaced whole or not at all. */
@NullMarked
package org.fleetproof.formats.files;

import org.jspecify.annotations.NullMarked;

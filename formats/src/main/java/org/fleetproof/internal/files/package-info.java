/**
 * Reading text and JSON as people save them, and writing a file whole. Shared by the modules that
 * touch files; not API.
 */
@NullMarked
package org.fleetproof.internal.files;

import org.jspecify.annotations.NullMarked;

/** Reading and writing users' text and JSON files. Shared between modules, but not API. */
@NullMarked
package org.fleetproof.cases.internal;

import org.jspecify.annotations.NullMarked;

/** Standard program files (MPS, QPS and CBF), solution files and policy tables, in and out. */
@NullMarked
package org.fleetproof.cases.programs;

import org.jspecify.annotations.NullMarked;

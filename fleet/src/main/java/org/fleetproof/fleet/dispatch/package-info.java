/** The rules that turn a policy into a mode for each vehicle, a step at a time. Not API. */
@NullMarked
package org.fleetproof.fleet.dispatch;

import org.jspecify.annotations.NullMarked;

/**
 * The rules that turn a policy into a mode for each vehicle, a step at a time, and the repair of
 * what they leave undone. Not API.
 */
@NullMarked
package org.fleetproof.fleet.dispatch;

import org.jspecify.annotations.NullMarked;

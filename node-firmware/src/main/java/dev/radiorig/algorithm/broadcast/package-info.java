/**
 * The broadcasts of Section 2.1, as pieces to build algorithms from. Public API.
 *
 * <p>{@link dev.radiorig.algorithm.broadcast.Relay} runs B, B_ack and B_ack:des one after another
 * on a common clock, and {@link dev.radiorig.algorithm.broadcast.BoundedBroadcast} adds B_bounded.
 */
@NullMarked
package dev.radiorig.algorithm.broadcast;

import org.jspecify.annotations.NullMarked;

/**
 * The graph and the collision rule. {@link dev.radiorig.medium.radio.Graph} is public API; the rest
 * is internal.
 */
@NullMarked
package dev.radiorig.medium.radio;

import org.jspecify.annotations.NullMarked;

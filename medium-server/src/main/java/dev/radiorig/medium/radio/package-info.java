/**
 * The graph, the channel, and the radios that say who hears whom. {@link
 * dev.radiorig.medium.radio.Graph} is public API; the rest is internal.
 */
@NullMarked
package dev.radiorig.medium.radio;

import org.jspecify.annotations.NullMarked;

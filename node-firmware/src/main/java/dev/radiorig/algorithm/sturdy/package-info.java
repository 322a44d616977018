/**
 * {@code sturdy}: gossip in real packets whose labels buy speed, while delivery does not hang on
 * them.
 */
@NullMarked
package dev.radiorig.algorithm.sturdy;

import org.jspecify.annotations.NullMarked;

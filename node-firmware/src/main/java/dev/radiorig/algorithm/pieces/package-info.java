/**
 * What {@code piecemeal} and {@code sturdy} share: slot codes, the table of neighbours, the choice
 * of messages, and a packet from its bitmap on. Each algorithm adds when to transmit and to stop.
 */
@NullMarked
package dev.radiorig.algorithm.pieces;

import org.jspecify.annotations.NullMarked;

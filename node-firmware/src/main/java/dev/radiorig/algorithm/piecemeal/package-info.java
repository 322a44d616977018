/** {@code piecemeal}: gossip in packets of a real radio's size, which survives loss. */
@NullMarked
package dev.radiorig.algorithm.piecemeal;

import org.jspecify.annotations.NullMarked;

/** {@code tdma}: gossip that survives loss, by repeating everything in turns. Internal. */
@NullMarked
package dev.radiorig.algorithm.tdma;

import org.jspecify.annotations.NullMarked;

/** Algorithm 1 of Section 2.5: gossip on the tree T_n with 2-bit labels. Internal. */
@NullMarked
package dev.radiorig.algorithm.tn;

import org.jspecify.annotations.NullMarked;

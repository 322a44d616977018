/** Algorithm GOSSIP of Section 3.2, as printed. Internal. */
@NullMarked
package dev.radiorig.algorithm.gossippaper;

import org.jspecify.annotations.NullMarked;

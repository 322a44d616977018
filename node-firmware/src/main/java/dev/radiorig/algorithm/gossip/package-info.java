/** This project's gossip on trees: the paper's label length, in few rounds. Internal. */
@NullMarked
package dev.radiorig.algorithm.gossip;

import org.jspecify.annotations.NullMarked;

/**
 * {@code kb-fast}: gossip on any graph, by a schedule that is written into the labels. Internal.
 */
@NullMarked
package dev.radiorig.algorithm.kbfast;

import org.jspecify.annotations.NullMarked;

/**
 * Graph theory that the labeling schemes and the readers share. Nothing here recurses, since paths
 * are deep. Internal.
 */
@NullMarked
package dev.radiorig.network.graph;

import org.jspecify.annotations.NullMarked;

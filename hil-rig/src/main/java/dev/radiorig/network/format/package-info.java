/**
 * The list of topology formats, the options for reading them, and the writer. The readers are in
 * the packages below; each says whether a file is its own, and reports what it finds to a {@code
 * TopologyBuilder}. Internal.
 */
@NullMarked
package dev.radiorig.network.format;

import org.jspecify.annotations.NullMarked;

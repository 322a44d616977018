/**
 * The list of topology formats, the options for reading them, and the writer. The readers are in
 * the packages below; each says whether a file is its own, and reports what it finds to a {@code
 * TopologyBuilder}. JGraphT reads only graph6 and sparse6, since the other readers have to stream
 * within the limits, give line numbers, and choose among the graphs of a file. Internal.
 */
@NullMarked
package dev.radiorig.network.format;

import org.jspecify.annotations.NullMarked;

/**
 * The node contract: all that an algorithm may know and do. Public API.
 *
 * <p>An {@link dev.radiorig.node.Algorithm} builds a {@link dev.radiorig.node.NodeProgram} from a
 * label and a source message. Nothing here does I/O or names a node.
 */
@NullMarked
package dev.radiorig.node;

import org.jspecify.annotations.NullMarked;

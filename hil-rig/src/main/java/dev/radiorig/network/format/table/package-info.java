/**
 * Readers of rows and columns: links, measurements, neighbours, positions and matrices. Internal.
 */
@NullMarked
package dev.radiorig.network.format.table;

import org.jspecify.annotations.NullMarked;

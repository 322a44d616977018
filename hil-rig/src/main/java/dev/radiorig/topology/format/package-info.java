/**
 * Reads and writes topology files, one class to a format. Readers only report what they find to a
 * {@code Draft}, which applies the rules that all formats share. Internal.
 */
@NullMarked
package dev.radiorig.topology.format;

import org.jspecify.annotations.NullMarked;

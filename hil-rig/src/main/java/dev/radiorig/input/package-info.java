/**
 * Reads what people hand in, as it really is: encodings, tables and YAML or JSON documents. Every
 * file that the rig reads comes through here. Internal.
 */
@NullMarked
package dev.radiorig.input;

import org.jspecify.annotations.NullMarked;

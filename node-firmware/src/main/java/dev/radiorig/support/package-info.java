/** Small helpers that all three modules share: errors, hashes, time, text and files. Internal. */
@NullMarked
package dev.radiorig.support;

import org.jspecify.annotations.NullMarked;

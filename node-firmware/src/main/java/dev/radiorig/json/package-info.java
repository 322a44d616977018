/** Binds JSON to records, strictly, and says what was wrong in plain words. Internal. */
@NullMarked
package dev.radiorig.json;

import org.jspecify.annotations.NullMarked;

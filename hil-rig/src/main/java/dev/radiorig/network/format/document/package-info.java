/** The one reader of all JSON and YAML shapes. Internal. */
@NullMarked
package dev.radiorig.network.format.document;

import org.jspecify.annotations.NullMarked;

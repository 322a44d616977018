/** What a run leaves behind: its folder, its reports, and files for other programs. Internal. */
@NullMarked
package dev.radiorig.output;

import org.jspecify.annotations.NullMarked;

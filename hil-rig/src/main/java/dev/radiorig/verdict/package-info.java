/** What a run came to, and the one place that says whether that is a pass. Internal. */
@NullMarked
package dev.radiorig.verdict;

import org.jspecify.annotations.NullMarked;

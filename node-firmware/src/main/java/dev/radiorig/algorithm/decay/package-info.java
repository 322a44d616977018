/** {@code decay}: the usual randomised baseline, after Bar-Yehuda, Goldreich and Itai. Internal. */
@NullMarked
package dev.radiorig.algorithm.decay;

import org.jspecify.annotations.NullMarked;

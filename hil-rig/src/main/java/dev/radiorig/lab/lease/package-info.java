/** The devices of one run: choosing, leasing and flashing them. Internal. */
@NullMarked
package dev.radiorig.lab.lease;

import org.jspecify.annotations.NullMarked;

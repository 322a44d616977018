/** Installs the firmware on boards, through ssh. Internal. */
@NullMarked
package dev.radiorig.lab.provision;

import org.jspecify.annotations.NullMarked;

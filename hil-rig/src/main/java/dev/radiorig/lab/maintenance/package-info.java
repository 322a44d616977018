/** What is done to a lab outside any run: diagnosis, blinking and configuring. Internal. */
@NullMarked
package dev.radiorig.lab.maintenance;

import org.jspecify.annotations.NullMarked;

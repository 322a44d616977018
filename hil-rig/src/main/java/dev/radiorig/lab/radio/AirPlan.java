package dev.radiorig.lab.radio;

import dev.radiorig.air.AirRecord;
import dev.radiorig.wire.AirRequest;
import java.util.List;

/**
 * What boards are armed with.
 *
 * @param starter the node that starts the clock
 * @param kinds those that the planned run sends, for boards whose algorithm has no table of its own
 * @param enoughHeld the boards are disarmed once they hold so many messages together
 */
public record AirPlan(
    AirRequest.Tuning tuning,
    AirRequest.Slots slots,
    int starter,
    List<String> kinds,
    long enoughHeld,
    AirRecord.Prediction prediction) {}

package dev.radiorig.tools.explain;

import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.verdict.RunResult;

/**
 * Why a run failed.
 *
 * @param scenario a few of its faults and losses, with which it still fails; none if it fails
 *     anyway
 * @param among how many took effect in the run
 * @param minimal whether it passes without any one of them
 * @param outcome of the run with that scenario
 */
public record Explanation(
    Scenario scenario, int among, boolean minimal, int runs, RunResult outcome) {}

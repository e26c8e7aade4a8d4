package org.ebitnet.emulator.clock;

import org.apiguardian.api.API;

/**
 * Where a clock starts, and when it stops to have the machines report.
 *
 * @param checkpointSteps the steps between checkpoints; 0 for none but the last
 * @param traced whether every step is run and collected
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record Timetable(int firstStep, int checkpointSteps, boolean traced) {}
